#pragma once

#include <fmt/format.h>

#include <cmath>
#include <holdfast/io/table/table.hpp>
#include <holdfast/processes/timetable.hpp>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// Timetables from tables. They are inline so that only a program that calls them needs the library
// holdfast-study, as `Table` does.
namespace holdfast {

/// The weekly timetables in a table with the columns day, from and to, by the name in `name_column`. A
/// holiday or a break with no name counts for all. With no `value_column` each row gives 1. Throws `Error` at
/// a bad cell, or if there are no rows.
inline std::map<std::string, Timetable> read_timetables(const Table& table, std::string_view name_column,
                                                        std::string_view value_column = {}) {
  const auto time_of_day = [](const Table::Row& row, std::string_view column) -> std::string {
    if (row.blank(column)) return {};
    const auto seconds = std::lround(row.hour_of_day(column) * 3600);
    return fmt::format("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
  };
  const auto read = [&](const Table::Row& row) {
    Timetable::Row hours{row.text("day"), time_of_day(row, "from"), time_of_day(row, "to")};
    const bool is_date = hours.days.find_first_of("0123456789") != std::string::npos;
    if (is_date && hours.days.find("..") == std::string::npos) hours.days = row.date("day");
    if (!value_column.empty() && !(hours.from.empty() && row.blank(value_column))) {
      hours.value = row.number(value_column);
      if (*hours.value < 0) row.refuse(value_column, "that is negative; give 0 or more");
    }
    const auto check = [&](std::string_view column, const Timetable::Row& part) {
      try {
        Timetable::weekly({part});
      } catch (const Error& error) {
        row.refuse(column, error.what());
      }
    };
    check("day", {hours.days});
    check("to", hours);
    return hours;
  };

  if (table.empty()) table.refuse("day", "there are no rows under the header");
  std::map<std::string, std::vector<Timetable::Row>> named;
  std::vector<Timetable::Row> for_all;
  for (const Table::Row& row : table) {
    const Timetable::Row hours = read(row);
    const bool has_name = !name_column.empty() && !row.blank(name_column);
    if (!has_name && !name_column.empty() && hours.value.value_or(hours.from.empty() ? 0 : 1) > 0) {
      row.refuse(name_column, "give a name; only holidays and breaks can be for all");
    }
    (has_name ? named[row.text(name_column)] : for_all).push_back(hours);
  }
  if (named.empty() && !name_column.empty()) table.refuse(name_column, "no row has a name");
  if (named.empty()) named.try_emplace("");
  std::map<std::string, Timetable> timetables;
  for (auto& [name, rows] : named) {
    rows.insert(rows.end(), for_all.begin(), for_all.end());
    timetables.emplace(name, Timetable::weekly(rows));
  }
  return timetables;
}

/// Likewise, for a table whose rows are all of one timetable.
inline Timetable read_timetable(const Table& table, std::string_view value_column = {}) {
  return read_timetables(table, {}, value_column).begin()->second;
}

/// The series of `value_column` over `time_column`, whose rows may be in any order; see `Timetable::series`.
/// Throws `Error` at a bad cell, at a time that has two values, or if there are no rows.
inline Timetable read_series(const Table& table, std::string_view time_column, std::string_view value_column,
                             std::optional<double> period = {}) {
  if (table.empty()) table.refuse(time_column, "there are no rows under the header");
  std::vector<Timetable::Point> points;
  for (const Table::Row& row : table.in_order_of(time_column)) {
    const Timetable::Point point{row.time(time_column), row.number(value_column)};
    if (points.empty() || point.time != points.back().time) {
      points.push_back(point);
    } else if (point.value != points.back().value) {
      row.refuse(time_column, "another row has this time and a different value; keep one of them");
    }
  }
  return Timetable::series(std::move(points), period);
}

}  // namespace holdfast
