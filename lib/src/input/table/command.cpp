#include "input/table/command.hpp"

#include <algorithm>
#include <map>
#include "input/table/selection.hpp"
#include "input/table/source.hpp"
#include "input/table/text.hpp"
#include "input/table/view.hpp"

namespace holdfast::detail::table {

Table read_for_command(const std::string& path, const TableOptions& options) {
  const Request request{.name = path, .options = options, .by_flags = true};
  return Access::make(read_bytes(request), request);
}

bool holds_values(const Table& table, std::string_view column) {
  return Access::view(table).contents->columns().named(column).survey.mostly(is_value);
}

bool holds_dates(const Table& table, std::string_view column) {
  const auto& found = Access::view(table).contents->columns().named(column);
  return found.operation != '-' && found.survey.mostly(is_dated);
}

bool is_used_by_options(const Table& table, std::string_view column) {
  const auto& contents = *Access::view(table).contents;
  const auto key = key_of(column);
  const auto is_in_map = [&](std::string_view map) {
    return key_of(map.substr(map.find('='))).find(key) != std::string::npos;
  };
  const auto is_in_condition = [&](std::string_view condition) {
    return key_of(condition.substr(0, condition.find_first_of("!="))) == key;
  };
  return std::ranges::any_of(contents.used_maps(), is_in_map) ||
         std::ranges::any_of(contents.used_conditions(), is_in_condition);
}

std::function<std::string(const Table::Row&)> groups_by(const Table& table, const std::string& column) {
  const auto& contents = *Access::view(table).contents;
  const auto& found = contents.columns().named(column);
  const Labels labels{contents.grid(), contents.columns(), found};
  if (labels.fills_blanks()) contents.note(filled_dates_note(found));
  return [labels, column, spellings = std::map<std::string, std::string>{}](const Table::Row& row) mutable {
    const auto text = labels.fills_blanks() ? std::string{labels[Access::number(row)]} : row.text(column);
    return spellings.try_emplace(label_key(text), text).first->second;
  };
}

double observation(const Table::Row& row, std::string_view column) {
  const auto& contents = *Access::view(row).contents;
  contents.check_no_doubtful_rows();
  return Cell{contents, Access::number(row), contents.columns().with_unit(contents.columns().named(column))}
      .observation();
}

double quantity(const Table::Row& row, std::string_view column, TimeUnit unit) {
  const auto& contents = *Access::view(row).contents;
  const auto cell = Cell{contents, Access::number(row), contents.columns().named(column)}.in(unit);
  const bool is_duration = cell.kind() == Kind::duration || cell.kind() == Kind::clock;
  return is_duration && unit != TimeUnit::unknown ? cell.observation() : cell.number();
}

bool is_in_percent(const Table::Row& row, std::string_view column) {
  return Access::view(row).contents->columns().named(column).unit.is_percent ||
         row.text(column).ends_with('%');
}

std::optional<WallClock> wall_clock(const Table::Row& row, std::string_view column) {
  const auto& view = Access::view(row);
  const auto& found = view.contents->columns().named(column);
  const auto& timeline = view.contents->timeline(found, view.origin.joins_dates);
  if (timeline.form == Timeline::Form::numbers) return {};
  const auto& stamp = Cell{*view.contents, Access::number(row), found}.stamp_in(timeline);
  return WallClock{static_cast<double>(stamp.on_the_wall()) + stamp.fraction,
                   timeline.form == Timeline::Form::dates};
}

}  // namespace holdfast::detail::table
