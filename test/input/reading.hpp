#pragma once

#include <algorithm>
#include <cmath>
#include <holdfast/io/table/table.hpp>
#include <string>
#include <vector>

#include "../support/check.hpp"

// Reads tables as a replay or a fit does.
namespace testing::table {

using Values = std::vector<double>;

inline std::string log_path(const std::string& name) { return source_path("test/input/logs/" + name); }

inline holdfast::TableOptions in_minutes(holdfast::TableOptions options = {}) {
  options.time_unit = holdfast::TimeUnit::minutes;
  return options;
}

inline holdfast::Table read(std::string_view text, const holdfast::TableOptions& options = {}) {
  return holdfast::Table::from_text(text, "t.csv", in_minutes(options));
}

inline Values times_of(const holdfast::Table& table, std::string_view column = "at") {
  Values times;
  for (const auto& row : table.in_order_of(column)) times.push_back(row.time(column));
  return times;
}

inline std::string notes_of(const holdfast::Table& table) {
  std::string all;
  for (const auto& note : table.notes()) all += note + '\n';
  return all;
}

/// Passes if the values are those expected, but for rounding.
inline boost::test_tools::assertion_result are(const Values& values, const Values& expected) {
  const auto is_near = [](double one, double other) { return std::abs(one - other) <= 1e-9; };
  boost::test_tools::assertion_result result{
      std::equal(values.begin(), values.end(), expected.begin(), expected.end(), is_near)};
  for (const double value : values) result.message() << value << ' ';
  return result;
}

}  // namespace testing::table
