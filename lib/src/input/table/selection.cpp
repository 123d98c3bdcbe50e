#include "input/table/selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <utility>
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

// Equal whatever the case, and 1 equals 1.0.
class WantedValue {
 public:
  explicit WantedValue(std::string_view text)
      : text_{text}, key_{label_key(text)}, number_{read_number(text).with_point} {}

  bool matches(const Labels& labels, RowNumber row) const {
    if (text_.empty()) return labels.is_blank(row);
    const auto cell = labels[row];
    if (cell == text_) return true;
    if (!number_) return cell.size() == text_.size() && label_key(cell) == key_;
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
  const bool compares = condition.column.ends_with('<') || condition.column.ends_with('>');
  return condition.column.empty() || compares ? std::nullopt : std::optional{condition};
}

struct ColumnFilter {
  Labels labels;
  std::vector<WantedValue> taken{};
  std::vector<WantedValue> excluded{};

  bool passes(RowNumber row) const {
    const auto matches = [&](const WantedValue& value) { return value.matches(labels, row); };
    return (taken.empty() || std::ranges::any_of(taken, matches)) && std::ranges::none_of(excluded, matches);
  }
};

std::vector<std::string> first_values(const std::vector<RowNumber>& rows, const Labels& labels) {
  std::vector<std::string> values;
  for (std::size_t i = 0; i < rows.size() && values.size() <= 20; ++i) {
    const auto cell = labels[rows[i]];
    if (std::ranges::count(values, cell) == 0) values.emplace_back(cell);
  }
  return values;
}

// It is the first column of dates in a table that has clock times, which may be digits beside the dates.
bool may_date_the_rows(const Columns& columns, const Column& column) {
  const auto& all = columns.in_file();
  const auto dates =
      std::ranges::find_if(all, [](const Column& each) { return each.survey.mostly(Kind::date); });
  return dates != all.end() && dates->position == column.position && column.operation == 0 &&
         std::ranges::any_of(all, [&](const Column& each) {
           return each.survey.mostly(Kind::clock) ||
                  (each.position == column.position + 1 && each.survey.mostly(Kind::number));
         });
}

constexpr std::string_view wrong_form = " does not have the form COLUMN=VALUE or COLUMN!=VALUE";

}  // namespace

Labels::Labels(const Grid& grid, const Columns& columns, const Column& column)
    : grid_{&grid}, position_{column.position} {
  if (!may_date_the_rows(columns, column) || grid.cell(0, position_).empty()) return;
  std::vector<RowNumber> sources{0};
  std::size_t blanks = 0;
  std::size_t repeats = 0;
  for (RowNumber row = 1; row < grid.size(); ++row) {
    const auto cell = grid.cell(row, position_);
    blanks += cell.empty() ? 1U : 0U;
    repeats += cell == grid.cell(sources.back(), position_) ? 1U : 0U;
    sources.push_back(cell.empty() ? sources.back() : row);
  }
  // Where dates are repeated as a rule, a blank is a date that is missing.
  if (blanks > repeats) sources_ = std::move(sources);
}

std::string label_key(std::string_view cell) { return fmt::format("{} {}", cell.size(), key_of(cell)); }

std::string filled_dates_note(const Column& dates) {
  return "took a blank in \"" + dates.name + "\" for the date above it";
}

void check_condition(std::string_view condition) {
  if (!read_condition(condition)) throw Error{shown(condition).append(wrong_form)};
}

std::vector<std::string> select_rows(std::vector<RowNumber>& rows, const Grid& grid, const Columns& columns,
                                     const Request& request, std::vector<std::string>& notes) {
  std::map<std::size_t, ColumnFilter> filters;  // by position
  std::vector<std::string> used;
  const auto& conditions = request.options.where;
  for (std::size_t i = 0; i < conditions.size(); ++i) {
    const auto asked_by = fmt::format("{} {}", request.name_of("where"), shown(conditions[i]));
    const auto condition = read_condition(conditions[i]);
    if (!condition) refuse_file(request.name, asked_by + std::string{wrong_form});
    const auto* column = columns.find(condition->column);
    if (column == nullptr && i < request.shared_conditions) continue;
    if (column == nullptr) columns.refuse_unknown(condition->column, asked_by);
    if (column->operation != 0)
      refuse_file(request.name, asked_by + " needs a column of the file, not a sum or a difference");

    auto& filter =
        filters.try_emplace(column->position, ColumnFilter{{grid, columns, *column}}).first->second;
    if (const auto note = filled_dates_note(*column);
        filter.labels.fills_blanks() && !condition->value.empty() && std::ranges::count(notes, note) == 0)
      notes.push_back(note);
    const WantedValue value{condition->value};
    if (std::ranges::none_of(rows, [&](RowNumber row) { return value.matches(filter.labels, row); })) {
      const auto values = shown_list(first_values(rows, filter.labels));
      if (!condition->excludes)
        columns.refuse(grid.header_line, *column,
                       fmt::format("no row meets {}; the column has {}", asked_by, values));
      notes.push_back(fmt::format("left out no row for {}; the column has {}", asked_by, values));
    }
    (condition->excludes ? filter.excluded : filter.taken).push_back(value);
    used.push_back(conditions[i]);
  }
  if (used.empty()) return used;
  std::erase_if(rows, [&](RowNumber row) {
    return !std::ranges::all_of(filters, [&](const auto& filter) { return filter.second.passes(row); });
  });
  if (rows.empty())
    refuse_file(request.name,
                fmt::format("no row meets all of {} {}", request.name_of("where"), shown_list(used)));
  return used;
}

}  // namespace holdfast::detail::table
