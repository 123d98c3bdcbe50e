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

/// One row of a weekly timetable, from the columns day, from and to. With no `value_column` its hours have
/// the value 1. Throws `Error` at a bad cell.
inline Timetable::Row read_timetable_row(const Table::Row& row, std::string_view value_column = {}) {
  const auto time_of_day = [&](std::string_view column) -> std::string {
    if (row.blank(column)) return {};
    const auto seconds = std::lround(row.hour_of_day(column) * 3600);
    const std::string text = fmt::format("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
    return seconds % 60 == 0 ? text : fmt::format("{}:{:02}", text, seconds % 60);
  };
  const auto check = [&](std::string_view column, const Timetable::Row& part) {
    try {
      Timetable::weekly({part});
    } catch (const Error& error) {
      row.refuse(column, error.what());
    }
  };
  Timetable::Row hours{row.text("day"), time_of_day("from"), time_of_day("to")};
  const bool has_digits = hours.days.find_first_of("0123456789") != std::string::npos;
  if (has_digits && hours.days.find("..") == std::string::npos) hours.days = row.date("day");
  if (!value_column.empty() && !(hours.from.empty() && row.blank(value_column))) {
    hours.value = row.number(value_column);
    if (*hours.value < 0) row.refuse(value_column, "that is negative; give 0 or more");
  }
  check("day", {hours.days});
  check("to", hours);
  return hours;
}

/// The weekly timetable of all rows of a table. Throws `Error` at a bad cell, or if there are no rows.
inline Timetable read_timetable(const Table& table, std::string_view value_column = {}) {
  if (table.empty()) table.refuse("day", "there are no rows under the header");
  std::vector<Timetable::Row> rows;
  for (const Table::Row& row : table) rows.push_back(read_timetable_row(row, value_column));
  return Timetable::weekly(rows);
}

/// Likewise, but a timetable for each name in `name_column`. A holiday or a break with no name counts for
/// all. Also throws `Error` at what looks like a slip in a name: one that differs from another only in case,
/// spaces or punctuation, or one that is never on duty.
inline std::map<std::string, Timetable> read_timetables(const Table& table, std::string_view name_column,
                                                        std::string_view value_column = {}) {
  const auto letters_of = [](std::string name) {
    std::erase_if(name, [](char letter) {
      return std::string_view{" \t.,-_'"}.find(letter) != std::string_view::npos;
    });
    for (char& letter : name)
      letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    return name;
  };
  std::map<std::string, std::string> spellings;
  std::map<std::string, std::vector<Timetable::Row>> named;
  std::vector<Timetable::Row> for_all;
  for (const Table::Row& row : table) {
    const Timetable::Row hours = read_timetable_row(row, value_column);
    const std::string name = row.text(name_column);
    const std::string& first = spellings.try_emplace(letters_of(name), name).first->second;
    if (first != name)
      row.refuse(name_column, fmt::format("an earlier row has \"{}\"; spell both alike", first));
    if (name.empty() && Timetable::weekly({hours}).values().back() > 0) {
      row.refuse(name_column, "give a name; only holidays and breaks can be for all");
    }
    (name.empty() ? for_all : named[name]).push_back(hours);
  }
  if (named.empty()) table.refuse(name_column, "no row has a name");
  std::map<std::string, Timetable> timetables;
  for (auto& [name, rows] : named) {
    rows.insert(rows.end(), for_all.begin(), for_all.end());
    if (timetables.emplace(name, Timetable::weekly(rows)).first->second.values().back() > 0) continue;
    table.refuse(name_column,
                 fmt::format("\"{}\" is never on duty; mend the name, or delete its rows", name));
  }
  return timetables;
}

/// The series of `value_column` over `time_column`, whose rows may be in any order; see `Timetable::series`.
/// Rows with no value are left out. Throws `Error` at a bad cell, at a time that has two values, or if there
/// are no rows.
inline Timetable read_series(const Table& table, std::string_view time_column, std::string_view value_column,
                             std::optional<double> period = {}) {
  const Table readings = table.without_blanks({std::string{time_column}, std::string{value_column}});
  if (readings.empty()) table.refuse(value_column, "there are no rows with a time and a value");
  std::vector<Timetable::Point> points;
  for (const Table::Row& row : readings.in_order_of(time_column)) {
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
