#include <holdfast/processes/arrivals.hpp>

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <holdfast/processes/checks.hpp>
#include <memory>

namespace holdfast {

void ArrivalSource::check(const Simulation& sim, const std::string& name, const ArrivalOptions& options,
                          bool no_gaps) {
  if (options.first) check_at_least(name, "the first arrival", *options.first, sim.now());
  if (std::isnan(options.until)) throw Error{name + ": until is not a number"};
  // Without this, memory could fill up with entities before the clock's standing still is noticed.
  if (no_gaps && options.limit == ArrivalOptions{}.limit) {
    throw Error{name + ": with gaps of 0 the arrivals never end; give longer gaps, or a limit"};
  }
}

void ArrivalSource::take_gaps(Timing gaps) {
  next_time_ = [this, gaps = std::move(gaps)] { return time_after(gaps.draw(gap_draws_)); };
}

void ArrivalSource::take_gaps(RateSchedule rates) {
  next_time_ = [this, rates = std::move(rates)] { return time_after(rates.draw_gap(gap_draws_, time_)); };
}

/// The exponential has no memory, so a draw that reaches past a change of the rate can be made anew there.
void ArrivalSource::take_gaps(Timetable rates) {
  check_at_least("arrivals from a timetable", "a rate", rates.values().front(), 0);
  const Calendar calendar = simulation().calendar();
  const double hour = calendar.hours(1);
  const auto step = std::make_shared<Timetable::Step>(rates.at(calendar, now()));
  next_time_ = [this, step, calendar, hour, rates = std::move(rates)] {
    if (time_ >= step->until) *step = rates.at(calendar, time_);
    if (step->value == 0) return step->until;
    return std::min(time_ + gap_draws_.exponential(rate(step->value / hour)), step->until);
  };
  one_comes_ = [this, step] { return time_ < step->until; };
}

/// Lewis and Shedler's method: candidates come at the highest rate, and a share of them is kept.
void ArrivalSource::take_curve(Callback<double(double)> rate_at, double highest) {
  next_time_ = [this, highest] { return time_after(gap_draws_.exponential(rate(highest))); };
  one_comes_ = [this, highest, rate_at = std::move(rate_at)] {
    const double rate = rate_at(now());
    if (rate >= 0 && rate <= highest) return gap_draws_.uniform() * highest < rate;
    throw Error{
        fmt::format("the rate is {}; keep it from 0 to the highest rate, {}, or raise that", rate, highest)};
  };
}

void ArrivalSource::take_callable(Callback<double()> next_gap) {
  next_time_ = [this, next_gap = std::move(next_gap)] { return time_after(next_gap()); };
}

void ArrivalSource::body() {
  if (options_.first) {
    if (!is_due(*options_.first)) return;
    time_ = *options_.first;
    // Not hold(0), which would let later entrants go ahead of the first arrival.
    if (simulation().rounded(time_) != now()) hold_until(time_);
    let_batch_in();
  }
  while (options_.limit > 0) {
    if (simulation().rounded(time_) != now()) {  // it has just started, or was moved by `reactivate`
      time_ = now();
      equal_gaps_ = 0;
    }
    time_ = next_time_();
    if (!is_due(time_)) return;
    hold_until(time_);
    if (one_comes_.empty() || one_comes_()) let_batch_in();
  }
}

/// Equal gaps are placed by multiplying, so that rounding errors do not add up.
double ArrivalSource::time_after(double gap) {
  if (!(gap >= 0)) throw Error{fmt::format("drew a gap of {}; draw gaps that are never negative", gap)};
  if (std::exchange(gap_, gap) != gap || equal_gaps_ == 0) {
    equal_since_ = time_;
    equal_gaps_ = 0;
  }
  const double time = equal_since_ + ++equal_gaps_ * gap;
  // Three gaps of 0.1 are to reach an end at 0.3, and not to pass it.
  const double past_the_end = time - options_.until;
  const bool by_rounding = past_the_end > 0 && past_the_end < std::min(1e-11 * time, 1e-3 * gap);
  return by_rounding && std::isfinite(time) ? options_.until : time;
}

bool ArrivalSource::is_due(double time) const {
  if (options_.limit == 0 || !std::isfinite(time)) return false;
  return time <= options_.until || simulation().rounded(time) <= options_.until;
}

void ArrivalSource::let_batch_in() {
  double size = options_.batch.draw(batch_draws_);
  if (!(size >= 0 && size == std::floor(size))) {
    throw Error{fmt::format("drew a batch of {}; give a distribution of whole numbers from 0", size)};
  }
  const double start = now();
  for (; size > 0 && options_.limit > 0; --size, --options_.limit) {
    arrive_();
    if (now() == start) continue;
    // That would put off all later arrivals, and so thin them out unnoticed.
    throw Error{"its action held or waited, which delays the next; have the action spawn a process for that"};
  }
}

}  // namespace holdfast
