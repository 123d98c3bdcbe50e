#include "analyzer/observations.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <functional>
#include <map>
#include <optional>
#include "input/table/command.hpp"

namespace holdfast::detail::analyzer {
namespace {

std::string name_made_by(const std::string& mapping) {
  auto name = mapping.substr(0, mapping.find('='));
  return name.erase(name.find_last_not_of(' ') + 1);
}

// Any cell that starts like a number counts, so that a typing error cannot hide a column.
bool may_hold_values(const Table& table, const std::string& column) {
  return table::holds_values(table, column) || std::ranges::any_of(table, [&](const Table::Row& row) {
           const auto text = row.text(column);
           return text.find_first_of("0123456789") < 2 && text.find_first_of("0123456789+-.,") == 0;
         });
}

// The reader joins such a column to the clock times beside it.
bool dates_the_times_in(const Table& table, const std::string& dates, const std::string& times) {
  const auto has_clock = [&](const std::string& column) {
    return table[0].text(column).find(':') != std::string::npos;
  };
  return table::holds_dates(table, dates) && !has_clock(dates) && has_clock(times);
}

// The one column that can be meant: that which --map makes, or else the only one with values.
std::string only_column(const Table& table, const Request& request) {
  const auto& map = request.table.map;
  if (map.size() == 1 && name_made_by(map.front()) != request.by) return name_made_by(map.front());
  auto columns = table.columns();
  std::erase(columns, request.by);
  auto kept = columns;
  std::erase_if(kept, [&](const std::string& column) { return !may_hold_values(table, column); });
  if (!kept.empty()) columns = kept;
  if (columns.size() == 1) return columns.front();
  if (request.gaps && columns.size() == 2 && !table.empty()) {
    if (dates_the_times_in(table, columns[0], columns[1])) return columns[1];
    if (dates_the_times_in(table, columns[1], columns[0])) return columns[0];
  }
  for (auto& column : columns) column = fmt::format("{:?}", column);
  throw Error{fmt::format("{}: choose with --column among {}", table.name(), fmt::join(columns, ", "))};
}

// Adds a row to the whole, and to its group.
class Sorter {
 public:
  Sorter(Observations& into, const std::string& by)
      : into_{into}, group_of_{by.empty() ? nullptr : table::groups_by(into.table, by)} {}

  void add(const Table::Row& row, double value, const std::optional<Stamp>& stamp) {
    append(into_.all, value, stamp);
    if (!group_of_) return;
    const auto [place, is_new] = places_.try_emplace(group_of_(row), into_.groups.size());
    if (is_new) into_.groups.push_back({place->first, {}, {}});
    append(into_.groups[place->second], value, stamp);
  }

 private:
  static void append(Series& series, double value, const std::optional<Stamp>& stamp) {
    series.values.push_back(value);
    if (stamp) series.stamps.push_back(*stamp);
  }

  Observations& into_;
  std::function<std::string(const Table::Row&)> group_of_;
  std::map<std::string, std::size_t> places_;
};

void read_arrivals(Observations& found, Sorter& sorter) {
  bool are_plain = false;
  for (const auto& row : found.table.in_order_of(found.column)) {
    const double time = row.time(found.column);
    const double elapsed = time * found.seconds_a_unit;
    const auto wall = table::wall_clock(row, found.column);
    const bool has_date = wall && wall->has_date;
    found.have_dates |= has_date;
    are_plain |= !wall;
    const Stamp stamp{elapsed, has_date ? wall->seconds + seconds_to_1970 : wall ? wall->seconds : elapsed};
    sorter.add(row, time, found.seconds_a_unit > 0 ? std::optional{stamp} : std::nullopt);
  }
  if (are_plain && found.seconds_a_unit > 0) {
    found.notes.emplace_back("The times are plain numbers, so 0 is taken as Monday at 00:00.");
  }
}

}  // namespace

Observations read_observations(const Request& request) {
  const Table table = table::read_for_command(request.file, request.table);
  Observations found{table, request.column.empty() ? only_column(table, request) : request.column};
  constexpr std::array lengths{0.0, 1.0, 60.0, seconds_an_hour, seconds_a_day};
  found.seconds_a_unit = lengths.at(static_cast<std::size_t>(request.table.time_unit));
  found.are_arrivals = request.gaps || table::holds_dates(table, found.column);
  found.are_between_stamps = std::ranges::any_of(request.table.map, [&](const std::string& mapping) {
    return name_made_by(mapping) == found.column && mapping.find(" - ") != std::string::npos;
  });
  Sorter sorter{found, request.by};
  if (found.are_arrivals) {
    read_arrivals(found, sorter);
  } else if (request.by.empty()) {
    found.all.values = table.sample(found.column);
  } else {
    table.sample(found.column);  // refuses what a sample must not hold, such as a row of totals
    for (const auto& row : table.without_blanks({found.column}))
      sorter.add(row, table::observation(row, found.column), {});
  }
  std::ranges::stable_sort(found.groups, std::greater{},
                           [](const Series& group) { return group.values.size(); });
  auto notes = table.notes();
  for (auto& note : notes) {  // the report's title already names the file
    if (!note.starts_with(table.name() + ": ")) continue;
    note.erase(0, table.name().size() + 2);
    note.front() = static_cast<char>(std::toupper(static_cast<unsigned char>(note.front())));
  }
  found.notes.insert(found.notes.begin(), notes.begin(), notes.end());
  return found;
}

}  // namespace holdfast::detail::analyzer
