#include "input/table/selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

// Equal whatever the case, and 1 equals 1.0.
class WantedValue {
 public:
  explicit WantedValue(std::string_view text)
      : text_{text}, key_{key_of(text)}, number_{read_number(text).with_point} {}

  bool matches(std::string_view cell) const {
    if (cell == text_) return true;
    if (!number_) return cell.size() == text_.size() && key_of(cell) == key_;
    const auto [with_point, with_comma] = read_number(cell);
    return (with_point ? with_point : with_comma) == number_;
  }

 private:
  std::string_view text_;
  std::string key_;
  std::optional<double> number_;
};

struct ParsedCondition {
  std::string_view column;
  bool excludes = false;
  std::string_view value;
};

std::optional<ParsedCondition> read_condition(std::string_view text) {
  const auto equals = text.find('=');
  if (equals == std::string_view::npos) return {};
  ParsedCondition condition{text.substr(0, equals), false, trimmed(text.substr(equals + 1))};
  condition.excludes = condition.column.ends_with('!');
  condition.column = trimmed(condition.column.substr(0, condition.excludes ? equals - 1 : equals));
  return condition.column.empty() ? std::nullopt : std::optional{condition};
}

struct ColumnFilter {
  std::vector<WantedValue> taken;
  std::vector<WantedValue> excluded;

  bool passes(std::string_view cell) const {
    const auto matches = [cell](const WantedValue& value) { return value.matches(cell); };
    return (taken.empty() || std::ranges::any_of(taken, matches)) && std::ranges::none_of(excluded, matches);
  }
};

std::vector<std::string> first_values(const std::vector<RowNumber>& rows, const Grid& grid,
                                      const Column& column) {
  std::vector<std::string> values;
  for (std::size_t i = 0; i < rows.size() && values.size() <= 20; ++i) {
    const auto cell = grid.cell(rows[i], column.position);
    if (std::ranges::count(values, cell) == 0) values.emplace_back(cell);
  }
  return values;
}

}  // namespace

void check_condition(std::string_view condition) {
  if (!read_condition(condition))
    throw Error{shown(condition) + " does not have the form COLUMN=VALUE or COLUMN!=VALUE"};
}

std::vector<std::string> select_rows(std::vector<RowNumber>& rows, const Grid& grid, const Columns& columns,
                                     const Request& request) {
  std::map<std::size_t, ColumnFilter> filters;  // by position
  std::vector<std::string> used;
  const auto& conditions = request.options.where;
  for (std::size_t i = 0; i < conditions.size(); ++i) {
    const auto asked_by = fmt::format("{} {}", request.name_of("where"), shown(conditions[i]));
    const auto condition = read_condition(conditions[i]);
    if (!condition) refuse_file(request.name, asked_by + " does not have the form COLUMN=VALUE");
    const auto* column = columns.find(condition->column);
    if (column == nullptr && i < request.shared_conditions) continue;
    if (column == nullptr) columns.refuse_unknown(condition->column, asked_by);
    if (column->operation != 0)
      refuse_file(request.name, asked_by + " needs a column of the file, not a sum or a difference");

    const WantedValue value{condition->value};
    const auto has_value = [&](RowNumber row) { return value.matches(grid.cell(row, column->position)); };
    if (!condition->excludes && std::ranges::none_of(rows, has_value)) {
      columns.refuse(grid.header_line, *column,
                     fmt::format("no row meets {}; the column has {}", asked_by,
                                 shown_list(first_values(rows, grid, *column))));
    }
    auto& filter = filters[column->position];
    (condition->excludes ? filter.excluded : filter.taken).push_back(value);
    used.push_back(conditions[i]);
  }
  if (used.empty()) return used;
  std::erase_if(rows, [&](RowNumber row) {
    return !std::ranges::all_of(
        filters, [&](const auto& filter) { return filter.second.passes(grid.cell(row, filter.first)); });
  });
  if (rows.empty())
    refuse_file(request.name,
                fmt::format("no row meets all of {} {}", request.name_of("where"), shown_list(used)));
  return used;
}

}  // namespace holdfast::detail::table
