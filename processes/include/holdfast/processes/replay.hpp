#pragma once

#include <cmath>
#include <holdfast/io/table/table.hpp>
#include <holdfast/processes/arrivals.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// Arrivals from a list or a table.
namespace holdfast {

/// When something came, and how long its service took.
struct Arrival {
  double time = 0;     ///< on the clock
  double service = 0;  ///< a length of time
};

/// The rows of a table in order of time, without those in which either cell is blank; `Table::notes` tells of
/// them. Throws `Error` at a bad cell, or if there are no rows. Like `Table` it needs the library
/// holdfast-study.
inline std::vector<Arrival> read_arrivals(const Table& table, std::string_view time_column,
                                          std::string_view service_column) {
  if (table.empty()) table.refuse(time_column, "there are no rows under the header");
  std::vector<Arrival> arrivals;
  for (const Table::Row& row : table.in_order_of(time_column).without_blanks({std::string{service_column}})) {
    arrivals.push_back({row.time(time_column), row.duration(service_column)});
  }
  return arrivals;
}

/// Starts a process that calls `arrive(row)` at each `row.time`. A row is an `Arrival`, or any type of your
/// own with such a member. Throws `Error` if the times are out of order or in the past. The run throws it if
/// `arrive` lets time pass.
template <class Row, std::invocable<const Row&> Arrive>
Ref<> spawn_replay(Simulation& sim, const std::string& name, std::vector<Row> rows, Arrive arrive) {
  double latest = sim.now();
  for (const Row& row : rows) {
    if (!(row.time >= latest && std::isfinite(row.time))) {
      throw Error{fmt::format("{}: row {} has the time {}, after {}; give finite times in order, from now on",
                              name, &row - rows.data() + 1, row.time, latest)};
    }
    latest = row.time;
  }
  return sim.spawn(name, [&sim, rows = std::move(rows), arrive = std::move(arrive)]() mutable {
    for (const Row& row : rows) {
      if (row.time > sim.now()) hold_until(row.time);
      const double start = sim.now();
      arrive(row);
      if (sim.now() == start) continue;
      throw Error{
          "its action held or waited, which delays the next; have the action spawn a process for that"};
    }
  });
}

}  // namespace holdfast
