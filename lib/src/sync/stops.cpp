#include "sync/stops.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include "kernel/scheduler.hpp"
#include "kernel/wait_graph.hpp"
#include "sync/resource_extras.hpp"

namespace holdfast::detail {

Stops::~Stops() {
  if (timer_.pending()) timer_.cancel();
  const auto orphan = [](StopWait& wait) {
    wait.stops = nullptr;
    wait.nudge();
  };
  for (const Thresholds* thresholds : {&by_work_, &by_jobs_}) {
    for (const auto& entry : *thresholds) orphan(*entry.second);
  }
  for (Chain<StopWait>* waits : {&down_.waits, &off_duty_.waits, &begun_}) {
    while (StopWait* wait = waits->pop_front()) orphan(*wait);
  }
}

void Stops::take(Kind kind, int units, Excess excess, const Wear* wear) {
  const char* call = kind == Kind::off_duty ? "take_off_duty"
                     : wear != nullptr      ? "take_down_after"
                                            : "take_down";
  Scheduler& scheduler = resource_.scheduler();
  scheduler.check_usable(call);
  if (units < 1 || units > std::numeric_limits<int>::max() - stopped(kind) - pending(kind)) {
    if (kind == Kind::down) fail("cannot take down {} units of {}; give 1 or more", units, resource_.name());
    fail("cannot take {} units of {} off duty; give 1 or more", units, resource_.name());
  }
  if (wear == nullptr && excess != Excess::wait) {
    begin(kind, units, excess, scheduler.running);
    return resource_.settle();
  }
  StopWait wait{scheduler.own_caller(call, no_deadline), *this, kind, units, excess};
  resource_.account();
  if (wear == nullptr) fall_due(wait);
  if (wear != nullptr && wear->work) wait.by_work = by_work_.emplace(work_ + *wear->work, &wait);
  if (wear != nullptr && wear->jobs) wait.by_jobs = by_jobs_.emplace(jobs_ + *wear->jobs, &wait);
  resource_.settle();
  if (!wait.can_move()) wait.block(no_deadline);
  if (wait.stops == nullptr) refuse_destroyed();
}

void Stops::give_back(Kind kind, int units) {
  resource_.scheduler().check_usable(kind == Kind::down ? "restore" : "return_to_duty");
  if (units < 1 || units > stopped(kind)) {
    if (kind == Kind::down)
      fail("cannot restore {} units of {}, which has {} down", units, resource_.name(), stopped(kind));
    fail("cannot return {} units of {} to duty, as {} were taken off it", units, resource_.name(),
         stopped(kind));
  }
  end(kind, units, resource_.scheduler().running);
  resource_.settle();
}

int Stops::limit(Kind kind) const noexcept {
  return std::max(0, (kind == Kind::down ? resource_.installed_ : resource_.capacity_) - stopped(kind));
}

void Stops::begin(Kind kind, int units, Excess excess, Task* by) noexcept {
  const bool was_overtime = resource_.supply() < 0;
  resource_.account();
  stopped(kind) += units;
  line(kind).outages.begin(by, units);
  resource_.recount();
  if (excess != Excess::displace) return;
  resource_.fall(units, limit(kind), was_overtime, Ref<>{by != nullptr ? by->process : nullptr});
}

void Stops::end(Kind kind, int units, Task* by) noexcept {
  resource_.account();
  stopped(kind) -= units;
  line(kind).outages.end(by, units);
  resource_.recount();
}

/// The wear has been had, if any was asked for.
void Stops::fall_due(StopWait& wait) noexcept {
  forget_wear(wait);
  if (wait.excess != Excess::wait) return finish(wait);
  wait.stage = StopWait::Stage::pending;
  line(wait.kind).waits.push_back(wait);
  line(wait.kind).units += wait.units;
  resource_.recount();
}

void Stops::finish(StopWait& wait) noexcept {
  wait.stage = StopWait::Stage::begun;
  begun_.push_back(wait);
  wait.nudge();
  begin(wait.kind, wait.units, wait.excess, &wait.task());
}

/// Leaves the resource as if the call had not been made.
void Stops::cancel(StopWait& wait) noexcept {
  forget_wear(wait);
  if (wait.linked()) wait.unlink();
  resource_.account();
  if (wait.stage == StopWait::Stage::pending) line(wait.kind).units -= wait.units;
  if (wait.stage == StopWait::Stage::begun)
    end(wait.kind, std::min(wait.units, stopped(wait.kind)), &wait.task());
  resource_.recount();
  resource_.settle();
}

[[gnu::noinline]] void Stops::review_waits() noexcept {
  if (resource_.scheduler().shutting_down) return;
  resource_.account();
  // A sum of thirds must reach a whole number.
  const auto first_reached = [](const Thresholds& thresholds, double wear) {
    return !thresholds.empty() && thresholds.begin()->first <= wear * (1 + 1e-12) ? thresholds.begin()->second
                                                                                  : nullptr;
  };
  while (StopWait* wait = first_reached(by_work_, work_)) fall_due(*wait);
  while (StopWait* wait = first_reached(by_jobs_, jobs_)) fall_due(*wait);
  for (const Kind kind : {Kind::down, Kind::off_duty}) {
    while (StopWait* wait = line(kind).waits.first()) {
      if (resource_.in_use_ + resource_.extras_->taken_over > std::max(0, limit(kind) - wait->units)) break;
      wait->unlink();
      line(kind).units -= wait->units;
      finish(*wait);
    }
  }
  set_timer();
}

void Stops::add_outages_to(WaitGraph& graph) const {
  down_.outages.add_to(graph);
  off_duty_.outages.add_to(graph);
}

/// A stop needs its units free of claims, unless they are out already.
void Stops::add_pending_to(WaitGraph& graph) const {
  for (const Line* stops : {&down_, &off_duty_}) {
    for (const StopWait& wait : stops->waits) {
      graph.add_request(wait.task(), std::min(wait.units, limit(wait.kind)), true);
    }
  }
}

std::string Stops::explain() const {
  return down_.outages.explain(resource_.scheduler()) + off_duty_.outages.explain(resource_.scheduler());
}

std::string Stops::StopWait::describe() const {
  if (stops == nullptr) return "something that was destroyed";
  const std::string& name = stops->resource_.name();
  return stage == Stage::wearing ? name + " to wear"
                                 : fmt::format("the job in hand on {} of {}", units, name);
}

}  // namespace holdfast::detail
