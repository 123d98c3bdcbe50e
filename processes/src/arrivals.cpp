#include <holdfast/processes/arrivals.hpp>

#include <fmt/format.h>
#include <cmath>
#include <holdfast/processes/checks.hpp>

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
  next_gap_ = [this, gaps = std::move(gaps)] { return gaps.draw(gap_draws_); };
}

void ArrivalSource::take_gaps(RateSchedule rates) {
  next_gap_ = [this, rates = std::move(rates)] { return rates.draw_gap(gap_draws_, now()); };
}

void ArrivalSource::take_curve(Callback<double(double)> rate_at, double highest) {
  rate_at_ = std::move(rate_at);
  highest_rate_ = highest;
  next_gap_ = [this] { return gap_draws_.exponential(rate(highest_rate_)); };
}

void ArrivalSource::body() {
  if (options_.first) {
    if (!is_due(*options_.first)) return;
    // Not hold(0), which would let later entrants go ahead of the first arrival.
    if (*options_.first != now()) hold_until(*options_.first);
    let_batch_in();
  }
  while (options_.limit > 0) {
    const double time = now() + draw_gap();
    if (!is_due(time)) return;
    hold_until(time);
    if (survives_thinning()) let_batch_in();
  }
}

bool ArrivalSource::is_due(double time) const {
  return options_.limit > 0 && time <= options_.until && std::isfinite(time);
}

double ArrivalSource::draw_gap() {
  const double gap = next_gap_();
  if (gap >= 0) return gap;
  throw Error{fmt::format("drew a gap of {}; draw gaps that are never negative", gap)};
}

/// Lewis and Shedler's method: candidates come at the highest rate, and a share of them is kept.
bool ArrivalSource::survives_thinning() {
  if (rate_at_.empty()) return true;
  const double rate = rate_at_(now());
  if (rate >= 0 && rate <= highest_rate_) return gap_draws_.uniform() * highest_rate_ < rate;
  throw Error{fmt::format("the rate is {}; keep it from 0 to the highest rate, {}, or raise that", rate,
                          highest_rate_)};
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
