#include "input/table/contents.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include "input/table/date.hpp"
#include "input/table/encoding.hpp"
#include "input/table/number.hpp"
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

void learn_from(std::string_view cell, std::size_t line, Column& column) {
  if (cell.empty()) return;
  column.has_cells = true;
  if (const auto number = read_number(cell); number.valid()) {
    column.decimal_mark.note(number.with_point.has_value(), number.with_comma.has_value(), line);
    column.numeric.note(true, false, line);
  } else if (const auto moment = read_moment(cell)) {
    column.numeric.note(false, true, line);
    column.dated.note(moment->has_date, !moment->has_date, line);
    column.date_order.note(moment->day_first.has_value(), moment->month_first.has_value(), line);
    if (moment->has_date) column.zone.note(moment->has_zone, !moment->has_zone, line);
  } else {
    column.has_text = true;
  }
}

void pool(const Evidence& part, Evidence& whole) {
  whole.note(true, false, part.lines[0]);
  whole.note(false, true, part.lines[1]);
}

}  // namespace

Contents::Contents(std::string bytes, std::string name, TableOptions options)
    : name_{std::move(name)}, options_{std::move(options)} {
  const auto text = decode(std::move(bytes), name_, options_.encoding);
  layout_ = find_layout(text, name_, options_);
  const auto& first = layout_.first;
  check(first);
  columns_.resize(first.width);
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    columns_[i].position = i;
    if (layout_.has_header && i < first.cells.size()) columns_[i].name = first.cells[i];
  }

  Splitter splitter{text, layout_.delimiter};
  for (Record record; splitter.next(record);) {
    if (record.line < first.line) continue;
    check(record);
    // Files that were joined end to end repeat their header.
    const bool is_header =
        record.line == first.line || (first.cells.size() > 1 && record.cells == first.cells);
    if (!layout_.has_header || !is_header) add(record);
  }
  finish_columns();
  check_last_row();
  for (const auto& required : options_.columns) column(required);
}

void Contents::check(const Record& record) const {
  const auto refuse_at = [&](std::size_t column, std::string_view cause) {
    throw Error{fmt::format("{}, line {}, column {}: {}", name_, record.line, column, cause)};
  };
  if (record.fault != nullptr) refuse_at(record.fault_column, record.fault);
  const auto& first = layout_.first;
  if (record.width == 1 && first.cells.size() > 1) {
    refuse_at(1, fmt::format("{} stands alone, but line {} has {} cells; complete the row or delete it",
                             shown(record.cells[0]), first.line, first.cells.size()));
  }
  // A delimiter too many pushes a cell into the blank end of a padded header, so that is no safe place.
  const bool spills = record.width > first.width && record.cells.size() > first.cells.size();
  if (!spills) return;
  refuse_at(record.cells.size(),
            fmt::format("the row has {} cells, but line {} has {}; name every column, and put quotes around "
                        "a cell that has {} in it",
                        record.cells.size(), first.line, first.cells.size(), shown({&layout_.delimiter, 1})));
}

void Contents::add(const Record& record) {
  rows_.push_back({static_cast<std::uint32_t>(record.line), static_cast<std::uint32_t>(bounds_.size() - 1),
                   static_cast<std::uint32_t>(record.cells.size())});
  for (std::size_t i = 0; i < record.cells.size(); ++i) {
    text_ += record.cells[i];
    bounds_.push_back(static_cast<std::uint32_t>(text_.size()));
    learn_from(record.cells[i], record.line, columns_[i]);
  }
}

void Contents::finish_columns() {
  std::erase_if(columns_, [](const Column& column) { return column.name.empty() && !column.has_cells; });
  for (auto& column : columns_) {
    if (column.name.empty()) column.name = fmt::format("column {}", column.position + 1);
    column.key = key_of(column.name);
    column_names_.push_back(column.name);
    if (column.has_text) continue;  // "1,5" among notes says nothing about numbers
    pool(column.decimal_mark, decimal_mark_);
    pool(column.date_order, date_order_);
  }
}

// A sum under the table would pass for one more scenario, route or ship.
void Contents::check_last_row() const {
  if (size() < 3) return;
  const auto row = size() - 1;
  const auto label = cell(row, columns_.front());
  const auto has_number = [&](const Column& column) { return read_number(cell(row, column)).valid(); };
  if (!is_total(label) || std::none_of(columns_.begin(), columns_.end(), has_number)) return;
  refuse(line(row), columns_.front(),
         fmt::format("{} marks a sum of the other rows; delete the row, or rename it", shown(label)));
}

const Column& Contents::column(std::string_view name) const {
  const auto only = [&](std::string Column::* field, std::string_view wanted) {
    const Column* found = nullptr;
    for (const auto& column : columns_) {
      if (column.*field != wanted) continue;
      if (found != nullptr) {
        refuse(header_line(), column,
               fmt::format("column {} has the same name; rename one of them", found->position + 1));
      }
      found = &column;
    }
    return found;
  };
  if (const auto* exact = only(&Column::name, name)) return *exact;
  if (const auto* alike = only(&Column::key, key_of(name))) return *alike;
  refuse_unknown(name);
}

void Contents::refuse_unknown(std::string_view name) const {
  constexpr std::size_t most_listed = 20;
  std::string found = layout_.has_header ? "the header has " : "the file has no header, so add one, or use ";
  for (std::size_t i = 0; i < std::min(columns_.size(), most_listed); ++i) {
    found.append(i == 0 ? "" : ", ").append(shown(columns_[i].name));
  }
  if (columns_.size() > most_listed) found += ", ...";
  refuse_line(name_, header_line(), fmt::format("there is no column {}; {}", shown(name), found));
}

std::string_view Contents::cell(std::size_t row, const Column& column) const {
  if (column.position >= rows_[row].cells) return {};
  const auto index = rows_[row].first_cell + column.position;
  return std::string_view{text_}.substr(bounds_[index], bounds_[index + 1] - bounds_[index]);
}

void Contents::refuse(std::size_t line, const Column& column, std::string_view cause) const {
  throw Error{fmt::format("{}, line {}, column {} ({}): {}", name_, line, column.position + 1,
                          shown(column.name), cause)};
}

}  // namespace holdfast::detail::table
