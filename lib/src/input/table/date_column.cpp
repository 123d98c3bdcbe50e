#include "input/table/date_column.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include "input/table/stamp_reader.hpp"
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

// The days of a log lie close together, unlike dates of birth.
bool is_scattered(const Contents& contents, const Column& column) {
  StampReader reader{contents, column, TimeFormat::date};
  std::int64_t far_steps = 0;
  std::int64_t count = 0;
  std::int32_t previous = 0;
  for (std::size_t i = 0; i < std::min<std::size_t>(contents.rows().size(), 1'000); ++i) {
    const auto stamp = reader.read(contents.rows()[i]);
    if (stamp.fault != Fault::none) continue;
    far_steps += count++ > 0 && std::abs(stamp.day - previous) > 2 * 365 ? 1 : 0;
    previous = stamp.day;
  }
  return 2 * far_steps >= std::max<std::int64_t>(count - 1, 1);
}

// Where dates and times come in pairs, each time has its date on the same side.
const Column* neighbor_among(const std::vector<const Column*>& dates, const Contents& contents,
                             const Column& clock) {
  const auto& all = contents.columns().in_file();
  const auto is_clock = [&](const Column& column) {
    return column.position == clock.position || column.survey.mostly(Kind::clock);
  };
  const bool dates_lead = dates.front()->position < std::ranges::find_if(all, is_clock)->position;
  auto index = std::ranges::find(all, clock.position, &Column::position) - all.begin();
  const auto at = [&](std::ptrdiff_t i) {
    return i >= 0 && i < std::ssize(all) ? &all[static_cast<std::size_t>(i)] : nullptr;
  };
  while (at(index) != nullptr && is_clock(*at(index))) index += dates_lead ? -1 : 1;
  return std::ranges::count(dates, at(index)) > 0 ? at(index) : nullptr;
}

}  // namespace

bool holds_only_dates(const Contents& contents, const Column& column) {
  if (column.operation != 0 || column.survey.count(Kind::stamp) > 0) return false;
  if (!column.survey.mostly(Kind::number)) return column.survey.mostly(Kind::date);
  const bool may_be_short = contents.options().time_format == TimeFormat::date;
  return std::ranges::all_of(contents.rows(), [&](RowNumber row) {
    const auto cell = contents.grid().cell(row, column.position);
    if (contents.grid().look(row, column.position).kind() != Kind::number) return true;
    return (cell.size() == 8 || (may_be_short && cell.size() == 6)) &&
           read_digits(cell, TimeFormat::date, {});
  });
}

const Column* date_column_for(const Contents& contents, const Column& clock) {
  std::vector<const Column*> dates;
  std::vector<std::string> names;
  for (const auto& column : contents.columns().in_file()) {
    if (column.position == clock.position || !holds_only_dates(contents, column) ||
        is_scattered(contents, column))
      continue;
    dates.push_back(&column);
    names.push_back(column.name);
  }
  if (dates.empty()) return nullptr;
  const auto* found = dates.size() == 1 ? dates.front() : neighbor_among(dates, contents, clock);
  const auto& own_name =
      std::ranges::find(contents.columns().in_file(), clock.position, &Column::position)->name;
  if (found == nullptr) {
    contents.columns().refuse(
        contents.grid().header_line, clock,
        fmt::format("the dates of these clock times could be in any of {}; {}", shown_list(names),
                    contents.request().advice(
                        "map", shown(fmt::format("{}={} + {}", clock.name, names.front(), own_name)))));
  }
  contents.note(fmt::format("took the dates for {} from the column {}", shown(own_name), shown(found->name)));
  return found;
}

}  // namespace holdfast::detail::table
