#pragma once

#include <string>
#include <vector>
#include "analyzer/exposure.hpp"
#include "analyzer/request.hpp"

namespace holdfast::detail::analyzer {

/// The rows of one group, or all of them.
struct Series {
  std::string group;
  /// The observations in the file's order, or else the times of arrival in rising order.
  std::vector<double> values;
  /// The same times of arrival, if the unit of time is known.
  std::vector<Stamp> stamps;
};

/// The column that was asked for.
struct Observations {
  Table table;
  std::string column;
  bool are_arrivals = false;
  bool have_dates = false;
  /// The values are lengths of time from one column's stamps to another's.
  bool are_between_stamps = false;
  /// The length of the unit of time; 0 if it is not known.
  double seconds_a_unit = 0;
  Series all{};
  /// Largest first.
  std::vector<Series> groups{};
  /// What was skipped or assumed.
  std::vector<std::string> notes{};
};

Observations read_observations(const Request& request);

}  // namespace holdfast::detail::analyzer
