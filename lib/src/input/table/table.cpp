#include <holdfast/io/table/table.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include "input/table/clock_turns.hpp"
#include "input/table/date_column.hpp"
#include "input/table/source.hpp"
#include "input/table/text.hpp"
#include "input/table/view.hpp"
#include "input/table/zoning.hpp"

namespace holdfast {
namespace detail::table {
namespace {

Table read_with_options(const std::string& path, const TableOptions& options) {
  const Request request{path, options};
  return Access::make(read_bytes(request), request);
}

void leave_out_blanks(TableView& view, const Column& column) {
  const auto& contents = *view.contents;
  std::vector<std::size_t> lines;
  const auto is_absent = [&](RowNumber row) { return Cell{contents, row, column}.is_absent(); };
  for (const auto row : view.rows) {
    if (is_absent(row)) lines.push_back(contents.grid().line(row));
  }
  if (lines.empty()) return;
  if (lines.size() == view.rows.size())
    contents.columns().refuse(lines.front(), column, "the column is blank in every row");
  std::erase_if(view.rows, is_absent);
  std::ranges::sort(lines);
  contents.note(fmt::format("skipped {} where {} is blank or marked as missing", shown_rows(lines),
                            shown(column.name)));
}

// The origin comes from all rows that have a time, so that leaving out a row for another blank moves no
// other.
Origin origin_for(const TableView& view, const Column& key) {
  const auto& contents = *view.contents;
  const auto& timeline = contents.timeline(key, true);
  if (const auto doubt = timeline.doubt ? timeline.doubt : doubt_of_order(contents, timeline)) {
    Cell{contents, doubt->row, *timeline.cells}.refuse_text(doubt->predicate);
  }
  auto origin = view.origin;
  if (timeline.form != Timeline::Form::dates) return origin;
  // Whoever sorts by the dates alone is going to add the clock times by hand.
  origin.joins_dates = !holds_only_dates(contents, key);
  if (!contents.options().time_origin.empty()) return origin;
  origin.instant.reset();
  for (const auto& stamp : timeline.stamps) {
    if (stamp.fault == Fault::none && (!origin.instant || stamp.instant() < *origin.instant))
      origin.instant = stamp.instant();
  }
  return origin;
}

void note_unused_clock(const Contents& contents, const Column& key) {
  for (const auto& column : contents.columns().in_file()) {
    const bool is_beside = column.position == key.position + 1 || column.position + 1 == key.position;
    if (!is_beside || !column.survey.mostly(Kind::clock) || !holds_only_dates(contents, key)) continue;
    const auto map = fmt::format("{}=column {} + {}", key.name, key.position + 1, column.name);
    contents.note(fmt::format("{} has only dates; to add the clock times beside them, {}", shown(key.name),
                              contents.request().advice("map", shown(map))));
  }
}

std::vector<double> values_of(const TableView& view, const Column& column, double (Cell::*read)() const) {
  view.contents->check_no_doubtful_rows();
  std::vector<double> values;
  values.reserve(view.rows.size());
  for (const auto row : view.rows) values.push_back((Cell{*view.contents, row, column}.*read)());
  return values;
}

}  // namespace

Table Access::make(std::string bytes, const Request& request) {
  const auto zero = given_origin(request);
  const auto contents = std::make_shared<const Contents>(std::move(bytes), request);
  return Table{std::make_shared<TableView>(TableView{contents, contents->rows(), {zero, zero.has_value()}})};
}

}  // namespace detail::table

Table::Table(const std::string& path, const TableOptions& options)
    : Table{detail::table::read_with_options(path, options)} {}

Table Table::from_text(std::string_view text, const std::string& name, const TableOptions& options) {
  const detail::table::Request request{name, options};
  detail::table::check_bytes(text, request);
  return detail::table::Access::make(std::string{text}, request);
}

const std::string& Table::name() const { return view_->contents->request().name; }

const std::vector<std::string>& Table::columns() const { return view_->contents->columns().names(); }

bool Table::has(std::string_view column) const { return view_->contents->columns().has(column); }

std::size_t Table::size() const { return view_->rows.size(); }

Table::Row Table::operator[](std::size_t index) const {
  if (index >= size()) {
    detail::table::refuse_file(
        name(), fmt::format("there is no row {}: the table has {}, counted from 0", index, size()));
  }
  return {*this, view_->rows[index]};
}

Table::Iterator Table::begin() const { return {this, 0}; }

Table::Iterator Table::end() const { return {this, size()}; }

Table Table::in_order_of(std::string_view column) const {
  const auto& contents = *view_->contents;
  const auto& key = contents.columns().named(column);
  contents.check_no_doubtful_rows();
  auto sorted = std::make_shared<detail::TableView>(*view_);
  detail::table::leave_out_blanks(*sorted, key);
  sorted->origin = detail::table::origin_for(*sorted, key);
  detail::table::note_unused_clock(contents, key);

  std::vector<double> times(contents.grid().size());
  for (const auto row : sorted->rows) {
    const detail::table::Cell cell{contents, row, key};
    times[row] = cell.time(sorted->origin);
    if (times[row] < 0) cell.refuse_text("is before time 0, when a run starts");
  }
  const auto is_earlier = [&](auto one, auto other) { return times[one] < times[other]; };
  if (!std::ranges::is_sorted(sorted->rows, is_earlier)) std::ranges::stable_sort(sorted->rows, is_earlier);
  return Table{std::move(sorted)};
}

Table Table::without_blanks(const std::vector<std::string>& columns) const {
  auto view = std::make_shared<detail::TableView>(*view_);
  for (const auto& name : columns)
    detail::table::leave_out_blanks(*view, view->contents->columns().named(name));
  return Table{std::move(view)};
}

std::vector<double> Table::numbers(std::string_view column) const {
  return detail::table::values_of(*view_, view_->contents->columns().named(column),
                                  &detail::table::Cell::number);
}

std::vector<double> Table::durations(std::string_view column) const {
  return detail::table::values_of(*view_, view_->contents->columns().named(column),
                                  &detail::table::Cell::duration);
}

std::vector<double> Table::sample(std::string_view column) const {
  const auto& columns = view_->contents->columns();
  return detail::table::values_of(*without_blanks({std::string{column}}).view_,
                                  columns.with_unit(columns.named(column)),
                                  &detail::table::Cell::observation);
}

std::vector<std::string> Table::notes() const { return view_->contents->notes(); }

void Table::refuse(std::string_view column, std::string_view cause) const {
  const auto& contents = *view_->contents;
  contents.columns().refuse(contents.grid().header_line, contents.columns().named(column), cause);
}

}  // namespace holdfast
