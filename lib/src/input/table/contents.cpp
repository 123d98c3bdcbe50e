#include "input/table/contents.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include "input/table/encoding.hpp"
#include "input/table/mapping.hpp"
#include "input/table/selection.hpp"
#include "input/table/source.hpp"
#include "input/table/text.hpp"
#include "input/table/workbook/workbook.hpp"

namespace holdfast::detail::table {
namespace {

void pool(const Evidence& part, Evidence& whole) {
  whole.note(true, false, part.lines[0]);
  whole.note(false, true, part.lines[1]);
}

}  // namespace

Contents::Contents(std::string bytes, Request request)
    : request_{std::move(request)}, grid_{read_grid(std::move(bytes))}, rows_(grid_.size()) {
  std::iota(rows_.begin(), rows_.end(), 0U);
  auto surveys = survey(grid_, rows_);
  set_summaries_aside(find_summary_rows(grid_, surveys, request_));
  if (rows_.size() < grid_.size()) surveys = survey(grid_, rows_);
  for (const auto& found : surveys) {
    if (found.count_if(is_text) > 0) continue;  // "1,5" among notes says nothing about numbers
    pool(found.decimal_mark, decimal_mark_);
    pool(found.date_order, date_order_);
  }

  columns_ = std::make_unique<Columns>(grid_, request_, surveys);
  used_maps_ = apply_maps(*columns_, request_);
  for (const auto& required : options().columns) columns_->named(required);

  const auto all_rows = rows_.size();
  used_conditions_ = select_rows(rows_, grid_, *columns_, request_, notes_);
  if (!used_conditions_.empty()) {
    columns_->resurvey(survey(grid_, rows_));
    note(
        fmt::format("took the {} of {} rows where {}", rows_.size(), all_rows, shown_list(used_conditions_)));
    std::erase_if(doubtful_,
                  [&](const SummaryRow& summary) { return !std::ranges::binary_search(rows_, summary.row); });
  }
  // A last row that is called a total would pass for one more scenario or route, even if it does not add up.
  if (!doubtful_.empty() && doubtful_.front().is_called_total && doubtful_.front().row == rows_.back())
    check_no_doubtful_rows();
}

Grid Contents::read_grid(std::string bytes) {
  if (!is_archive(bytes)) return {decode(std::move(bytes), request_), request_, {}, notes_};
  const auto sheet = read_workbook(bytes, request_, notes_);
  std::string{}.swap(bytes);
  return {sheet.text, request_, sheet.dialect, notes_};
}

void Contents::set_summaries_aside(const std::vector<SummaryRow>& summaries) {
  std::vector<RowNumber> skipped;
  std::vector<std::size_t> lines;
  for (const auto& summary : summaries) {
    if (summary.is_certain || options().totals == Totals::skip) {
      skipped.push_back(summary.row);
      lines.push_back(grid_.line(summary.row));
    } else {
      doubtful_.push_back(summary);
    }
  }
  std::erase_if(rows_, [&](RowNumber row) { return std::ranges::binary_search(skipped, row); });
  if (!lines.empty()) {
    note(fmt::format("skipped {} as a sum or another summary of rows; to use every row, {}",
                     shown_rows(lines), request_.advice("totals", "keep")));
  }
  if (doubtful_.empty()) return;
  const auto& first = doubtful_.front();
  note(fmt::format("kept line {}, though {} {}; to leave it out, {}", grid_.line(first.row),
                   shown(grid_.cell(first.row, first.position)), first.what,
                   request_.advice("totals", "skip")));
}

void Contents::check_no_doubtful_rows() const {
  if (doubtful_.empty()) return;
  const auto& summary = doubtful_.front();
  const auto& in_file = columns_->in_file();
  columns_->refuse(grid_.line(summary.row), *std::ranges::find(in_file, summary.position, &Column::position),
                   fmt::format("{} {}, so the row may be no observation; delete the row, or {}",
                               shown(grid_.cell(summary.row, summary.position)), summary.what,
                               request_.advice("totals", "skip or keep")));
}

const Timeline& Contents::timeline(const Column& column, bool joined) const {
  const std::lock_guard lock{mutex_};
  const std::pair key{&column, joined && column.survey.dated.lines[0] == 0};
  if (const auto known = timelines_.find(key); known != timelines_.end()) return known->second;
  return timelines_.emplace(key, make_timeline(*this, column, key.second)).first->second;
}

void Contents::note(std::string predicate) const {
  const std::lock_guard lock{mutex_};
  if (std::ranges::count(notes_, predicate) == 0) notes_.push_back(std::move(predicate));
}

std::vector<std::string> Contents::notes() const {
  const std::lock_guard lock{mutex_};
  std::vector<std::string> sentences;
  sentences.reserve(notes_.size());
  for (const auto& predicate : notes_) sentences.push_back(fmt::format("{}: {}.", request_.name, predicate));
  return sentences;
}

}  // namespace holdfast::detail::table
