#include "study/replication/time_keeper.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <holdfast/base/error.hpp>
#include <limits>
#include "sync/cohort.hpp"

namespace holdfast::detail {

bool TimeKeeper::is_over(const Outcome& outcome) const {
  return outcome.reason == Reason::stopped || (!plan_.until && outcome.reason == Reason::exhausted);
}

// A pause does not look for a deadlock, and a run that ends in one must fail like any other.
void TimeKeeper::refuse_deadlock() {
  const auto looked = sim_.run_until(sim_.now());
  if (looked.reason == Reason::deadlock) throw Error{looked.explanation()};
}

// Gives the outcome of a run that ends on the way.
std::optional<Outcome> TimeKeeper::pass_windows_before(double time) {
  while (windows_.next_time() < time) {
    auto outcome = sim_.pause_at(windows_.next_time());
    if (is_over(outcome)) return outcome;
    windows_.read_due();
  }
  return {};
}

// The condition is awaited by a process that moves before any other, so a count is not overshot.
Outcome TimeKeeper::run_to_end(std::string_view watcher, const std::function<bool()>& condition) {
  met_ = false;
  Ref<> watch;
  if (condition) {
    watch = sim_.spawn({.name = watcher, .priority = top_priority}, [this, &condition] {
      wait_until(condition);
      met_ = true;
      sim_.stop();
    });
  }
  auto outcome = pass_windows_before(plan_.until.value_or(std::numeric_limits<double>::infinity()));
  if (outcome) {
    refuse_deadlock();
  } else {
    outcome = plan_.until ? sim_.run_until(*plan_.until) : sim_.run();
    if (outcome->reason == Reason::deadlock) throw Error{outcome->explanation()};
  }
  if (condition && !met_) {
    if (watch->status() == Status::blocked) --outcome->blocked;
    kill(watch);
  }
  return *outcome;
}

bool TimeKeeper::warm_up() {
  if (plan_.warmup > 0 && (pass_windows_before(plan_.warmup) || is_over(sim_.pause_at(plan_.warmup)))) {
    throw Error{fmt::format(
        "the run ended within its warm-up of {}, so nothing was measured; shorten --warmup", plan_.warmup)};
  }
  if (!conditions_.warm) return plan_.warmup > 0;
  const auto outcome = run_to_end("end of the warm-up", conditions_.warm);
  if (met_) return true;
  throw Error{fmt::format(
      "the run ended at time {}, before the condition of run.warm_up_until was true, so nothing was measured",
      outcome.time)};
}

Outcome TimeKeeper::measure() { return run_to_end("end of the run", conditions_.over); }

// Asking the cohort takes a scan, so the steps grow with the time that has passed.
bool TimeKeeper::follow(Cohort& cohort) {
  constexpr double usual_lengths = 10;
  const double end = sim_.now();
  const double limit = plan_.follow_limit.value_or(usual_lengths * std::max(end, plan_.until.value_or(0)));
  const double least_step = std::min(limit, end > 0 ? end : limit) / 128;
  for (double passed = 0; passed < limit && !cohort.done();) {
    passed = std::min(limit, passed + std::max(least_step, passed / 8));
    const auto reason = sim_.pause_at(end + passed).reason;
    if (reason == Reason::stopped || reason == Reason::exhausted) break;
  }
  if (cohort.done()) return true;
  refuse_deadlock();
  return false;
}

}  // namespace holdfast::detail
