#include "analyzer/exposure.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace holdfast::detail::analyzer {
namespace {

double total_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

// If so many are expected in a stretch and none comes, it is no chance: the longest of n random gaps is that
// long in fewer than one log of a hundred.
double too_many_to_miss(double arrivals) { return std::log(arrivals) + 5; }

// A stretch in which fewer than this are expected may well be empty.
constexpr double few = 3;

std::size_t quarters_a_stamp(const std::vector<Stamp>& stamps) {
  for (const std::size_t quarters : {quarters_a_day, quarters_an_hour, std::size_t{2}}) {
    const double step = static_cast<double>(quarters) * seconds_a_quarter;
    if (std::ranges::all_of(stamps, [&](const Stamp& stamp) { return std::fmod(stamp.wall, step) == 0; }))
      return quarters;
  }
  return 1;
}

// How long the log ran beyond its first or last stamp: to the whole hour, unless more would then have come.
template <class Iterator>
double margin_beyond(Iterator end, std::size_t count, double to_the_hour) {
  std::vector<double> gaps(std::min<std::size_t>(count - 1, 20));
  for (double& gap : gaps) {
    gap = std::abs(std::next(end)->elapsed - end->elapsed);
    ++end;
  }
  std::sort(gaps.begin(), gaps.end());
  if (gaps.size() > 2) gaps.pop_back();  // it may be a night
  const double usual = total_of(gaps) / static_cast<double>(gaps.size());
  return to_the_hour <= few * usual || usual == 0 ? to_the_hour : usual;
}

void expose(Exposure& exposure, double from, double to) {
  const double origin = static_cast<double>(exposure.first_day) * seconds_a_day;
  for (std::size_t i = exposure.quarter_of({0, from}); i < exposure.hours.size(); ++i) {
    const double start = origin + static_cast<double>(i) * seconds_a_quarter;
    if (start >= to) return;
    exposure.hours[i] += (std::min(to, start + seconds_a_quarter) - std::max(from, start)) / seconds_an_hour;
  }
}

// Calls `found(first, length)` for each longest run of empty places in which too many were expected.
template <class Found>
void find_silences(const std::vector<double>& counts, const std::vector<double>& expected, Found found) {
  const std::size_t size = counts.size();
  const auto busy = static_cast<std::size_t>(std::ranges::max_element(counts) - counts.begin());
  const double limit = too_many_to_miss(total_of(counts));
  double missed = 0;
  std::size_t length = 0;
  for (std::size_t i = busy + 1; i <= busy + size; ++i) {
    if (counts[i % size] == 0) {
      missed += expected[i % size];
      ++length;
      continue;
    }
    if (missed > limit) found((i - length) % size, length);
    missed = 0;
    length = 0;
  }
}

void drop_missing_days(Exposure& exposure, const std::vector<double>& counts) {
  const auto by_weekday = folded(counts, quarters_a_week, quarters_a_day);
  const auto hours_by_weekday = folded(exposure.hours, quarters_a_week, quarters_a_day);
  auto expected = folded(exposure.hours, counts.size(), quarters_a_day);
  for (std::size_t day = 0; day < expected.size(); ++day) {
    if (expected[day] > 0) expected[day] *= by_weekday[day % 7] / hours_by_weekday[day % 7];
  }
  find_silences(folded(counts, counts.size(), quarters_a_day), expected,
                [&](std::size_t first, std::size_t length) {
                  for (std::size_t day = first; day < std::min(first + length, expected.size()); ++day) {
                    if (expected[day] == 0) continue;  // nobody ever comes on that weekday
                    std::fill_n(&exposure.hours[day * quarters_a_day], quarters_a_day, 0.0);
                    exposure.missing_days.push_back(exposure.first_day + static_cast<std::int64_t>(day));
                  }
                });
}

// Marks the silences of a day or a week. Each shrinks to whole or half hours, where chance may have widened
// it.
void mark_closed(const std::vector<double>& counts, const std::vector<double>& expected,
                 std::vector<bool>& closed) {
  const std::size_t size = counts.size();
  const double all = total_of(counts);
  find_silences(counts, expected, [&](std::size_t first, std::size_t length) {
    const auto due = [&](std::size_t from, std::size_t to) {
      double sum = 0;
      for (; from < to; ++from) sum += expected[from % size];
      return sum;
    };
    std::size_t last = first + length;
    const double when_open = all / (all - due(first, last));
    for (const std::size_t step : {std::size_t{2}, quarters_an_hour}) {
      const std::size_t later = (first + step - 1) / step * step;
      const std::size_t earlier = last / step * step;
      if (due(first, later) * when_open < few) first = later;
      if (due(earlier, last) * when_open < few) last = earlier;
    }
    for (; first < last; ++first) {
      for (std::size_t i = first % size; i < closed.size(); i += size) closed[i] = true;
    }
  });
}

}  // namespace

std::size_t Exposure::quarter_of(const Stamp& stamp) const {
  return static_cast<std::size_t>((stamp.wall - static_cast<double>(first_day) * seconds_a_day) /
                                  seconds_a_quarter);
}

std::vector<double> Exposure::counts(const std::vector<Stamp>& stamps) const {
  std::vector<double> arrivals(hours.size());
  for (const Stamp& stamp : stamps) {
    for (std::size_t i = 0; i < quarters_a_stamp; ++i)
      arrivals[quarter_of(stamp) + i] += 1 / static_cast<double>(quarters_a_stamp);
  }
  return arrivals;
}

Exposure exposure_of(const std::vector<Stamp>& stamps) {
  constexpr double week = 7 * seconds_a_day;
  Exposure exposure;
  const auto [earliest, latest] = std::ranges::minmax(stamps, {}, &Stamp::wall);
  exposure.first_day = 7 * static_cast<std::int64_t>(std::floor(earliest.wall / week));
  exposure.hours.resize((exposure.quarter_of(latest) / quarters_a_week + 1) * quarters_a_week);
  exposure.quarters_a_stamp = quarters_a_stamp(stamps);

  const auto past_the_hour = [](double time) {
    return time - std::floor(time / seconds_an_hour) * seconds_an_hour;
  };
  double from = stamps.front().wall;
  double to = stamps.back().wall;
  if (exposure.quarters_a_stamp > 1) {
    to += static_cast<double>(exposure.quarters_a_stamp) * seconds_a_quarter;
  } else {
    from -= margin_beyond(stamps.begin(), stamps.size(), past_the_hour(from));
    to += margin_beyond(stamps.rbegin(), stamps.size(), seconds_an_hour - past_the_hour(to));
  }
  for (std::size_t i = 1; i < stamps.size(); ++i) {
    const auto [before, after] = std::pair{stamps[i - 1], stamps[i]};
    const double jump = std::round(after.wall - before.wall - (after.elapsed - before.elapsed));
    if (jump == 0) continue;
    // The clocks were changed between these two, and most countries do that at about 02:00.
    const double usual =
        std::floor(after.wall / seconds_a_day) * seconds_a_day + 2 * seconds_an_hour - std::min(jump, 0.0);
    const double change = std::max(before.wall, std::min(usual, after.wall - jump));
    expose(exposure, from, change);
    from = std::max(change + jump, earliest.wall);
  }
  expose(exposure, from, to);

  // A long hole lowers every rate, and so can hide a short one from the first look.
  const auto counts = exposure.counts(stamps);
  for (int look = 0; look < 2; ++look) drop_missing_days(exposure, counts);
  std::sort(exposure.missing_days.begin(), exposure.missing_days.end());
  return exposure;
}

std::vector<double> folded(const std::vector<double>& quarters, std::size_t length, std::size_t width) {
  std::vector<double> sums(length / width);
  for (std::size_t i = 0; i < quarters.size(); ++i) sums[i % length / width] += quarters[i];
  return sums;
}

std::vector<bool> closed_quarters(const std::vector<double>& counts, const Exposure& exposure) {
  std::vector<bool> closed(quarters_a_week);
  const auto daily = folded(counts, quarters_a_day);
  const auto daily_hours = folded(exposure.hours, quarters_a_day);
  const double rate = total_of(counts) / total_of(exposure.hours);
  auto expected = daily_hours;
  for (double& hours : expected) hours *= rate;
  mark_closed(daily, expected, closed);

  expected = folded(exposure.hours, quarters_a_week);
  for (std::size_t i = 0; i < expected.size(); ++i) {
    if (expected[i] > 0) expected[i] *= daily[i % quarters_a_day] / daily_hours[i % quarters_a_day];
  }
  mark_closed(folded(counts, quarters_a_week), expected, closed);
  return closed;
}

}  // namespace holdfast::detail::analyzer
