#include <cmath>
#include <new>
#include <optional>
#include <utility>
#include "kernel/scheduler.hpp"
#include "sync/resource_extras.hpp"
#include "sync/service.hpp"

// The commonest requests to a resource. Each tests for a state in which the outcome is known, and brings that
// about directly. In any other state it changes nothing, and leaves the request to resource.cpp.
namespace holdfast {

using detail::Asking;
using detail::Handover;
using detail::Holding;
using detail::Task;

namespace {

[[gnu::noinline]] void check_duration(const Resource& resource, const detail::Scheduler& scheduler,
                                      double duration) {
  if (std::isnan(duration)) {
    detail::fail(
        "use of {} was given no duration, or one that is not a number; write use({{.duration = 5, ...}})",
        resource.name());
  }
  scheduler.checked_delay(duration, "use");
}

Demand demand_of(const Job& job, Discipline discipline) noexcept {
  const std::optional<double> key = !job.key && discipline == Discipline::by_key ? job.duration : job.key;
  return {.units = job.units, .key = key, .preempt = job.preempt, .priority = job.priority};
}

}  // namespace

/// Whether a request for `units` is valid, needs no key, and concerns nobody but the holders and the queue.
bool Resource::takes_short_path(int units) const noexcept {
  return static_cast<unsigned>(units) - 1 < short_limit_ && !clock().observed;
}

/// With a spare, unit numbers that are bits and no gauge, a grant makes no call, and so saves no register.
bool Resource::can_use_spare(int units) const noexcept {
  return spares_ != nullptr && units <= detail::FreeNumbers::most_bits - in_use_ && !queue_.meter.is_on();
}

Holding* Resource::grant_spare(int units, double waited, Task& owner) {
  Holding* holding = make_holding(units);
  holding->waited = waited;
  occupy(*holding, &owner, free_numbers_.take_bits(units));
  holdings_.push_back(*holding);
  note_change();
  return holding;
}

/// Gives false, and does nothing, unless the claim is a plain one.
bool Resource::release_to_spares(Holding& holding) noexcept {
  if (holding.terms != nullptr || holding.service != nullptr || holding.units.runs != nullptr ||
      short_limit_ == 0 || !plain_ || clock().observed) [[unlikely]] {
    return false;
  }
  vacate(holding);
  holding.preempts = false;
  holding.place = std::exchange(spares_, &holding);
  if (queue_.first_uncovered() != nullptr) {
    queue_.share_more(supply());
    if (preemptor_waits()) settle_in_full();
  }
  note_change();
  return true;
}

[[gnu::noinline, gnu::flatten]] Handover Resource::ask(Asking& asking, int units, Within deadline,
                                                       bool may_balk) {
  Task& self = scheduler().own_caller("acquire", deadline);
  if (!takes_short_path(units)) [[unlikely]] {
    return ask_in_full(asking, units, deadline, may_balk);
  }
  if (!queue_.empty() || units > supply()) return ask_busy(asking, units, deadline, may_balk);
  if (extras_ != nullptr || !can_use_spare(units)) return ask_in_full(asking, units, deadline, may_balk);
  queue_.meter.count_served_at_once();
  asking.answer = {grant_spare(units, 0, self), Verdict::granted};
  return {nullptr, nullptr};
}

// These two are apart, so that the above needs none of their registers.
[[gnu::noinline, gnu::flatten]] Handover Resource::ask_busy(Asking& asking, int units, Within deadline,
                                                            bool may_balk) {
  Task& self = *scheduler().running;
  if (!queue_.would_wait_last(self.priority, units, supply()) || queue_is_full() ||
      (extras_ != nullptr && preemptor_waits())) [[unlikely]] {
    return ask_in_full(asking, units, deadline, may_balk);
  }
  detail::ResourceWait& wait = *new (&asking.wait) detail::ResourceWait{self};
  wait.amount = units;
  queue_.append(wait);
  wait.since = clock().now;
  queue_.meter.join();
  note_change();
  return scheduler().block(wait, deadline);
}

[[gnu::noinline]] Handover Resource::ask_in_full(Asking& asking, int units, Within deadline, bool may_balk) {
  return ask(asking, Demand{.units = units}, deadline, may_balk);
}

[[gnu::noinline, gnu::flatten]] Holding* detail::ResourceWait::take() {
  if (queue == nullptr) refuse_destroyed();
  auto& resource = static_cast<Resource&>(queue->facility());
  const int units = static_cast<int>(amount);
  if (preempts || quiet || own_priority || resource.extras_ != nullptr || !resource.takes_short_path(units) ||
      !resource.can_use_spare(units) || resource.queue_.is_indexed()) [[unlikely]] {
    return resource.grant_after_wait(*this);
  }
  return resource.grant_spare(units, resource.queue_.serve_plainly(*this), task());
}

/// The claim that a preemptor would displace, if that is all that would happen: it is the lowest, it frees
/// just what is lacking, it is a job that queues again by itself, and nobody else can then be served or
/// preempt.
Holding* Resource::sole_victim(int units, const Task& self) const noexcept {
  if (extras_ == nullptr || !extras_->takers.empty() || scheduler().shutting_down ||
      std::cmp_greater(in_use_, detail::HolderRanking::most_unfiled))
    return nullptr;
  if (const detail::Request* first = queue_.requests().first()) {
    if (first->covered || first->preempts || first->priority >= self.priority) return nullptr;
  }
  Holding* lowest = nullptr;
  for (Holding& holding : holdings_) {  // in order of service
    const detail::Service* service = detail::Service::of(holding);
    if (holding.strayed || holding.owner == nullptr || (service != nullptr && service->is_over()))
      return nullptr;
    if (lowest == nullptr || holding.priority() <= lowest->priority()) lowest = &holding;
  }
  if (lowest == nullptr || lowest->priority() >= self.priority || lowest->preempts ||
      lowest->count + supply() != units)
    return nullptr;
  const detail::Service* service = detail::Service::of(*lowest);
  return service != nullptr && service->bears_loss() && lowest->owner != &self ? lowest : nullptr;
}

/// Gives null unless the units are free, or can be had from a sole victim.
Holding* Resource::take_without_waiting(int units, bool preempts, Task& self) {
  if (!queue_.empty() || units > supply()) {
    Holding* const victim = preempts ? sole_victim(units, self) : nullptr;
    if (victim == nullptr) return nullptr;
    vacate(*victim);
    ++preemptions_;
    keep_as_lost(*victim, false);
    victim->service->lose();
  }
  const bool has_spare = can_use_spare(units);
  queue_.meter.count_served_at_once();
  Holding* holding = has_spare ? grant_spare(units, 0, self) : grant_new(units, &self);
  holding->preempts = preempts;
  return holding;
}

/// All in one frame, as each that is left after a switch costs a mispredicted return.
[[gnu::flatten]] Verdict Resource::serve(const Job& job, Within deadline, bool may_balk) {
  if (!scheduler().is_plain_delay(job.duration)) [[unlikely]] {
    check_duration(*this, scheduler(), job.duration);
  }
  Task& self = scheduler().own_caller("use", deadline);
  detail::Service service{self, detail::Service::Purpose::job, job.duration, job.if_preempted};
  const bool is_short = !job.key && !job.priority && takes_short_path(job.units);
  Holding* holding = is_short ? take_without_waiting(job.units, job.preempt, self) : nullptr;
  if (holding == nullptr) {
    Asking asking;
    const detail::Grant grant = asking.await(
        is_short && !job.preempt ? ask(asking, job.units, deadline, may_balk)
                                 : ask(asking, demand_of(job, options_.discipline), deadline, may_balk));
    if (grant.holding == nullptr) return grant.verdict;
    holding = grant.holding;
  }
  const Claim claim{holding};
  service.perform_job(*holding);
  return Verdict::granted;
}

}  // namespace holdfast
