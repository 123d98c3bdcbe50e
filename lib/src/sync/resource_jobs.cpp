#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>
#include "kernel/scheduler.hpp"
#include "sync/resource_extras.hpp"
#include "sync/service.hpp"

// A call of `use`, and the short paths on which one job displaces another and that has its units again.
namespace holdfast {

using detail::Asking;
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
  std::int64_t least = std::int64_t{self.priority} - 1;
  for (Holding& holding : holdings_) {  // in order of service
    if (holding.strayed || holding.owner == nullptr) return nullptr;
    const detail::Service* service = detail::Service::of(holding);
    if (service != nullptr && service->is_over()) return nullptr;
    const int priority = holding.priority();
    if (priority > least) continue;
    least = priority;
    const bool will_do = service != nullptr && service->bears_loss() && !holding.preempts &&
                         holding.count + supply() == units && holding.owner != &self;
    lowest = will_do ? &holding : nullptr;
  }
  return lowest;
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

/// As `take_units`, for a displaced job whose grant sets nothing else off. Gives false for any other.
bool detail::Service::regain_plainly(Holding& holding) noexcept {
  if (queue == nullptr || takes_over) return false;
  auto& resource = static_cast<Resource&>(queue->facility());
  RequestQueue& line = resource.queue_;
  if (!resource.takes_short_path(holding.count) || line.meter.is_on() || resource.preemptor_waits() ||
      holding.count > FreeNumbers::most_bits - resource.in_use_) [[unlikely]] {
    return false;
  }
  const double waited = resource.clock().now - since;
  phase_ = Phase::between;
  line.meter.extend_wait(holding.waited, waited, holding.terms->first_served > resource.claims_before_reset_);
  holding.waited += waited;
  holding.Link<Holding>::unlink();
  holding.terms->lost_at = nullptr;
  resource.holdings_.push_back(holding);
  resource.occupy(holding, &task(), resource.free_numbers_.take_bits(holding.count));
  line.leave_again(*this, keeps_seat_);
  return true;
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
  if (holding->terms != nullptr && holding->resource == this && plain_) {
    delete std::exchange(holding->terms, nullptr);  // so that it is released as a spare
  }
  return Verdict::granted;
}

}  // namespace holdfast
