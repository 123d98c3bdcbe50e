#include "input/table/column.hpp"

namespace holdfast::detail::table {

std::size_t Survey::count_if(bool (*test)(Kind)) const {
  std::size_t sum = 0;
  for (std::size_t kind = 0; kind < kind_count; ++kind)
    sum += test(static_cast<Kind>(kind)) ? counts[kind] : 0;
  return sum;
}

std::vector<Survey> survey(const Grid& grid, std::span<const RowNumber> rows) {
  std::vector<Survey> surveys(grid.names.size());
  for (const auto row : rows) {
    const auto line = grid.line(row);
    for (std::size_t position = 0; position < grid.width(row); ++position) {
      const auto look = grid.look(row, position);
      const Kind kind = look.kind();
      if (kind == Kind::blank) continue;
      auto& found = surveys[position];
      ++found.counts[static_cast<std::size_t>(kind)];
      found.decimal_mark.note(look.needs() == Needs::decimal_point, look.needs() == Needs::decimal_comma,
                              line);
      found.date_order.note(look.needs() == Needs::day_first, look.needs() == Needs::month_first, line);
      found.dated.note(is_dated(kind), kind == Kind::clock, line);
      found.numeric.note(kind == Kind::number, is_dated(kind) || kind == Kind::clock, line);
    }
  }
  return surveys;
}

}  // namespace holdfast::detail::table
