#include "analyzer/rates.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include "input/fit/numerics.hpp"

namespace holdfast::detail::analyzer {
namespace {

// Wilson and Hilferty's form of the bound on a Poisson mean.
double poisson_bound(double count, double z) {
  return count <= 0 ? 0
                    : count * std::pow(std::max(0.0, 1 - 1 / (9 * count) + z / (3 * std::sqrt(count))), 3);
}

std::vector<Rate> rates_of(const std::vector<double>& counts, const std::vector<double>& hours,
                           std::size_t length, std::size_t width) {
  std::vector<Rate> rates(length / width);
  std::ranges::transform(
      folded(counts, length, width), folded(hours, length, width), rates.begin(),
      [](double arrivals, double time) { return Rate{std::round(1e6 * arrivals) / 1e6, time}; });
  return rates;
}

// Pearson's test of counts against shares in proportion to `weights`. Neighbors are joined until 5 are
// expected in each, and until there are at most `most` of them.
void add_test(std::vector<RateTest>& tests, Variation variation, const std::vector<double>& counts,
              const std::vector<double>& weights, double most = HUGE_VAL) {
  const double all = std::accumulate(counts.begin(), counts.end(), 0.0);
  const double scale = all / std::accumulate(weights.begin(), weights.end(), 0.0);
  const double least = std::max(5.0, 0.999 * all / most);
  std::vector<std::pair<double, double>> parts{{0, 0}};  // found and expected
  double left = all;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (parts.back().second >= least && left >= least * 0.8) parts.emplace_back(0, 0);
    parts.back().first += counts[i];
    parts.back().second += weights[i] * scale;
    left -= weights[i] * scale;
  }
  if (parts.size() < 2) return;
  double statistic = 0;
  for (const auto& [found, expected] : parts) statistic += (found - expected) * (found - expected) / expected;
  tests.push_back({variation, fit::chi_square_tail(static_cast<double>(parts.size() - 1), statistic)});
}

std::vector<RateTest> judged(std::vector<RateTest> tests) {
  for (RateTest& test : tests) test.varies = test.p_value * static_cast<double>(tests.size()) <= 0.05;
  return tests;
}

// Each test allows for what those before it found.
std::vector<RateTest> tests_of(const std::vector<double>& counts, std::vector<double> weights,
                               bool has_hours) {
  std::vector<RateTest> tests;
  const auto allow_for = [&](std::size_t length, std::size_t width) {
    const auto ratios = rates_of(counts, weights, length, width);
    for (std::size_t i = 0; i < weights.size(); ++i) weights[i] *= ratios[i % length / width].per_hour();
  };
  const auto test = [&](Variation variation, std::size_t length, std::size_t width) {
    add_test(tests, variation, folded(counts, length, width), folded(weights, length, width));
    const bool is_found =
        !tests.empty() && tests.back().variation == variation && tests.back().p_value <= 0.05;
    if (is_found && variation != Variation::by_date) allow_for(length, width);
  };
  const auto days =
      std::ranges::count_if(folded(weights, weights.size(), quarters_a_day), [](double x) { return x > 0; });
  if (has_hours) test(Variation::by_hour, quarters_a_day, quarters_an_hour);
  test(Variation::by_weekday, quarters_a_week, quarters_a_day);
  if (days > 7) {
    test(Variation::by_date, counts.size(), quarters_a_day);
    add_test(tests, Variation::over_time, folded(counts, counts.size(), quarters_a_day),
             folded(weights, counts.size(), quarters_a_day), 8);
  }
  return tests;
}

std::vector<double> open_gaps_of(const std::vector<Stamp>& stamps, const Exposure& exposure,
                                 const std::vector<bool>& closed) {
  std::vector<double> shut(exposure.hours.size());  // the quarters so far
  for (const std::int64_t day : exposure.missing_days) {
    std::fill_n(&shut[static_cast<std::size_t>(day - exposure.first_day) * quarters_a_day], quarters_a_day,
                1.0);
  }
  for (std::size_t i = 0; i < shut.size(); ++i)
    shut[i] = (closed[i % quarters_a_week] ? 1 : shut[i]) + (i > 0 ? shut[i - 1] : 0);
  std::vector<double> gaps;
  bool spans_any = false;
  for (std::size_t i = 1; i < stamps.size(); ++i) {
    const auto [before, after] = std::pair{stamps[i - 1], stamps[i]};
    const double between =
        seconds_a_quarter * (shut[exposure.quarter_of(after)] - shut[exposure.quarter_of(before)]);
    gaps.push_back(between > 0 ? after.wall - before.wall - between : after.elapsed - before.elapsed);
    spans_any |= between > 0;
  }
  return spans_any ? gaps : std::vector<double>{};
}

}  // namespace

double Rate::low() const { return poisson_bound(arrivals, -1.959964) / hours; }

double Rate::high() const { return poisson_bound(arrivals + 1, 1.959964) / hours; }

bool Profile::has_closed_hours() const {
  return std::find(closed.begin(), closed.end(), true) != closed.end();
}

bool Profile::closes_alike_each_day() const {
  return std::equal(closed.begin() + quarters_a_day, closed.end(), closed.begin());
}

Profile profile_of(const std::vector<Stamp>& stamps, const Exposure& exposure) {
  const auto counts = exposure.counts(stamps);
  Profile profile;
  profile.closed = closed_quarters(counts, exposure);
  auto hours = exposure.hours;
  for (std::size_t i = 0; i < hours.size(); ++i)
    hours[i] = profile.closed[i % quarters_a_week] ? 0 : hours[i];
  profile.overall = rates_of(counts, hours, 1, 1).front();
  profile.by_hour = rates_of(counts, hours, quarters_a_day, quarters_an_hour);
  profile.by_weekday = rates_of(counts, hours, quarters_a_week, quarters_a_day);
  profile.by_hour_of_week = rates_of(counts, hours, quarters_a_week, quarters_an_hour);
  profile.open_gaps = open_gaps_of(stamps, exposure, profile.closed);
  profile.tests = judged(tests_of(counts, hours, exposure.quarters_a_stamp < quarters_a_day));
  return profile;
}

std::vector<RateTest> test_over_time(const std::vector<double>& times) {
  std::vector<RateTest> tests;
  if (times.size() < 3 || times.front() == times.back()) return tests;
  std::vector<double> counts(std::clamp<std::size_t>(times.size() / 8, 1, 10));
  const auto size = static_cast<double>(counts.size());
  // The first and the last only mark the ends.
  for (std::size_t i = 1; i + 1 < times.size(); ++i) {
    ++counts[static_cast<std::size_t>(
        std::min(size - 1, size * (times[i] - times.front()) / (times.back() - times.front())))];
  }
  add_test(tests, Variation::over_time, counts, std::vector<double>(counts.size(), 1));
  return judged(tests);
}

bool varies(const std::vector<RateTest>& tests) { return std::ranges::any_of(tests, &RateTest::varies); }

bool varies(const std::vector<RateTest>& tests, Variation variation) {
  return std::ranges::any_of(
      tests, [&](const RateTest& test) { return test.varies && test.variation == variation; });
}

}  // namespace holdfast::detail::analyzer
