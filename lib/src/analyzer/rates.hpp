#pragma once

#include <string>
#include <vector>
#include "analyzer/exposure.hpp"

namespace holdfast::detail::analyzer {

/// Arrivals in the open time that was observed.
struct Rate {
  double arrivals = 0;
  double hours = 0;

  /// 0 if no time was observed.
  double per_hour() const { return hours > 0 ? arrivals / hours : 0; }
  /// The ends of a 95% interval on that.
  double low() const;
  double high() const;
};

/// In what way a rate might vary.
enum class Variation { by_hour, by_weekday, by_date, over_time };

struct RateTest {
  Variation variation;
  double p_value;
  /// The tests of a log share a 5% chance of saying so wrongly.
  bool varies = false;
};

/// The arrival rate through the day and the week.
struct Profile {
  Rate overall;
  std::vector<Rate> by_hour;
  std::vector<Rate> by_weekday;
  std::vector<Rate> by_hour_of_week;
  /// For each quarter of the week.
  std::vector<bool> closed;
  std::vector<RateTest> tests;
  /// In seconds, less the closed hours and the missing days. Empty if no gap spans any.
  std::vector<double> open_gaps;

  bool has_closed_hours() const;
  bool closes_alike_each_day() const;
};

/// `exposure` is that of the whole log, of which `stamps` may be a group.
Profile profile_of(const std::vector<Stamp>& stamps, const Exposure& exposure);

/// Whether the rate changes along times in rising order, whatever their unit. Empty if there are too few.
std::vector<RateTest> test_over_time(const std::vector<double>& times);

bool varies(const std::vector<RateTest>& tests);
bool varies(const std::vector<RateTest>& tests, Variation variation);

}  // namespace holdfast::detail::analyzer
