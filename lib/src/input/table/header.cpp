#include "input/table/header.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>
#include "input/table/kind.hpp"
#include "input/table/text.hpp"
#include "input/table/unit.hpp"

namespace holdfast::detail::table {
namespace {

constexpr std::size_t max_title_rows = 30;

bool is_value_or_gap(std::string_view cell) {
  return is_value(kind_of(cell)) || is_among(key_of(cell), "na n/a #n/a nan inf null");
}

// A mistyped number must not pass for a name: the rows above it would be lost as a title.
bool is_like_value(std::string_view cell) {
  return !cell.empty() && (is_value_or_gap(cell) || is_digit(cell[0]) ||
                           is_one_of(cell.substr(0, 1), {"-", "?", "<", ">", "~"}) ||
                           (cell[0] == '#' && cell.size() > 1 && cell[1] >= 'A' && cell[1] <= 'Z'));
}

bool has_values(const Record& record) {
  return std::any_of(record.cells.begin(), record.cells.end(), is_like_value);
}

bool has_only_values(const Record& record) {
  return std::all_of(record.cells.begin(), record.cells.end(),
                     [](std::string_view cell) { return cell.empty() || is_value_or_gap(cell); });
}

std::size_t filled_cells(const Record& record) {
  return record.cells.size() -
         static_cast<std::size_t>(std::count(record.cells.begin(), record.cells.end(), ""));
}

bool has_digits(const Record& record) {
  return std::any_of(record.cells.begin(), record.cells.end(),
                     [](std::string_view cell) { return std::any_of(cell.begin(), cell.end(), is_digit); });
}

// Whether `row` is a title, a comment or a note, if `header` is a row of names below it and `body` the row
// after that.
bool is_title(const Record& row, const Record& header, const Record* body) {
  if (row.cells.empty()) return true;
  if (has_only_values(row)) return false;
  const auto& start = row.cells[0];
  const bool is_sparser = filled_cells(row) < filled_cells(header);
  if (is_sparser && (row.cells.size() < header.cells.size() || filled_cells(row) == 1)) return true;
  if (body == nullptr || !has_values(*body) || filled_cells(*body) > filled_cells(header)) return false;
  // From here on, `header` stands right above values.
  if (is_sparser || header.after_gap || row.width != header.width || start.starts_with('#')) return true;
  // In a single column, nothing but the wording tells a title and a name from a name and a bad value.
  return header.width == 1 && start.find(' ') != std::string_view::npos && !has_digits(header);
}

// The kind of most cells in a column; blank if there is no such kind.
Kind usual_kind(std::span<const Record> rows, std::size_t column) {
  std::array<std::size_t, kind_count> counts{};
  std::size_t filled = 0;
  for (const auto& row : rows) {
    auto kind = column < row.cells.size() ? kind_of(row.cells[column]) : Kind::blank;
    if (is_absent(kind)) continue;
    if (kind == Kind::date) kind = Kind::stamp;
    ++counts[static_cast<std::size_t>(kind)];
    ++filled;
  }
  const auto most = std::ranges::max_element(counts);
  return 2 * *most > filled ? static_cast<Kind>(most - counts.begin()) : Kind::blank;
}

// Columns may be named by years, or be counted off: 2024, 2025, or 1, 2, 3.
bool has_numbers_for_names(const Record& record) {
  std::vector<std::int64_t> numbers;
  for (auto cell : record.cells) {
    if (!is_value(kind_of(cell))) continue;
    const auto digits = take_digits(cell);
    if (!cell.empty() || digits.size() > 4) return false;
    numbers.push_back(value_of_digits(digits));
  }
  const auto is_year = [](std::int64_t number) { return number >= 1990 && number <= 2100; };
  const auto skips = [](std::int64_t number, std::int64_t next) { return next != number + 1; };
  return std::ranges::all_of(numbers, is_year) ||
         (numbers.size() > 2 && std::ranges::adjacent_find(numbers, skips) == numbers.end());
}

}  // namespace

bool is_rule(const Record& record) {
  const auto is_dashes = [](std::string_view cell) {
    return cell.find_first_not_of("-=+:` ") == std::string_view::npos;
  };
  return std::ranges::all_of(record.cells, is_dashes) &&
         std::ranges::any_of(record.cells, [](std::string_view cell) { return cell.size() >= 3; });
}

bool starts_with_data(std::span<const Record> records) {
  const auto& first = records.front();
  if (has_only_values(first)) return true;
  bool has_value = false;
  for (std::size_t i = 0; i < first.cells.size(); ++i) {
    const auto kind = kind_of(first.cells[i]);
    if (is_absent(kind)) continue;
    const auto below = usual_kind(records.subspan(1), i);
    if (is_value(kind) ? !is_value(below) || is_dated(kind) != is_dated(below) : is_value(below))
      return false;
    has_value = has_value || is_value(kind);
  }
  return has_value && !(has_numbers_for_names(first) && !has_numbers_for_names(records[1]));
}

bool has_row_of_units(std::span<const Record> records, bool must_know_one) {
  if (records.size() < 3) return false;
  const auto& row = records[1];
  // A dash says that a column has no unit.
  if (row.cells.size() > 1 &&
      std::ranges::all_of(row.cells, [](std::string_view cell) { return cell.empty() || cell == "-"; }))
    return true;
  std::size_t words = 0;
  bool knows_one = false;
  bool has_label = false;
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    const auto kind = kind_of(row.cells[i]);
    if (is_value(kind)) return false;
    if (is_absent(kind)) continue;
    const bool is_above_values = is_value(usual_kind(records.subspan(2), i));
    words += is_above_values ? 1 : 0;
    knows_one = knows_one || (is_above_values && is_unit(row.cells[i]));
    has_label = has_label || !is_above_values;
  }
  return knows_one || (!must_know_one && words > 0 && !has_label && records[0].cells.size() > 1);
}

std::size_t header_index(std::span<const Record> records) {
  std::size_t best = 0;
  for (std::size_t i = 1; i < std::min(records.size(), max_title_rows + 1); ++i) {
    const auto& row = records[i];
    if (row.cells.empty() || has_values(row)) continue;
    if (i == best + 1 && records[best].cells.size() > 1 && std::ranges::all_of(row.cells, is_unit)) continue;
    const auto* body = i + 1 < records.size() ? &records[i + 1] : nullptr;
    const auto above = records.subspan(best, i - best);
    // Values that fill the width are data, and no later row may turn them into a title.
    const auto is_data = [&](const Record& other) {
      return has_values(other) && filled_cells(other) >= filled_cells(row) && !has_values(above[0]) &&
             above[0].cells.size() >= other.cells.size();
    };
    const auto titles = [&](const Record& other) { return !is_data(other) && is_title(other, row, body); };
    if (std::all_of(above.begin(), above.end(), titles)) best = i;
  }
  return best;
}

}  // namespace holdfast::detail::table
