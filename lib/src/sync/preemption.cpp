#include <algorithm>
#include <limits>
#include <utility>
#include "kernel/scheduler.hpp"
#include "sync/dispatcher.hpp"
#include "sync/resource_extras.hpp"
#include "sync/service.hpp"

// How holders lose their units: to a more urgent request, or to a fall in capacity.
namespace holdfast {

using detail::Holding;
using detail::Request;

const Preempted& Wakeup::preemption() const& {
  if (!preempted()) detail::fail("the call was not preempted; ask preempted() before preemption()");
  return static_cast<const Preempted&>(interrupt());
}

/// Call after the owner, the priority, the count or the end of a claim may have changed.
void Resource::rerank(Holding& holding) noexcept {
  if (!plain_) rerank_in_full(holding);
}

[[gnu::noinline]] void Resource::rerank_in_full(Holding& holding) noexcept {
  if (extras_->floor) extras_->lower_floor(holding);
  if (extras_->ranking) extras_->ranking->note(holding);
  if (extras_->member != nullptr) detail::Dispatcher::rerank(*extras_->member, holding, false);
}

void Resource::Extras::lower_floor(const Holding& holding) noexcept {
  if (holding.strayed) {
    floor = std::numeric_limits<int>::min();
  } else if (holding.owner != nullptr) {
    floor = std::min(floor.value_or(top_priority), holding.priority());
  }
}

/// Where all have one priority, this spares the ranking.
bool Resource::may_outrank_a_holder(const Request& request) noexcept {
  Extras& all = extras();
  if (!all.floor) {
    all.floor = top_priority;
    for (const Holding& holding : holdings_) all.lower_floor(holding);
  }
  return request.priority > all.floor;
}

detail::HolderRanking& Resource::ranking() noexcept {
  std::optional<detail::HolderRanking>& ranked = extras().ranking;
  if (ranked) return *ranked;
  detail::HolderRanking& made = ranked.emplace();
  for (Holding& holding : holdings_) made.note(holding);
  return made;
}

bool Resource::preemptor_waits() const noexcept {
  return queue_.first_uncovered() != nullptr && queue_.first_uncovered()->preempts;
}

/// A few claims are looked at afresh each time, so that a small resource stays plain.
detail::Victims Resource::choose_victims(const Request& request, std::int64_t units) noexcept {
  if (plain_ && std::cmp_less_equal(in_use_, detail::HolderRanking::most_unfiled))
    return detail::HolderRanking::choose_among(holdings_, request, units, clock().now);
  return may_outrank_a_holder(request) ? ranking().choose_for(request, units, clock().now)
                                       : detail::Victims{};
}

/// Has the first request that is short of units take them over from holders, if it may. It then leaves the
/// order of the queue, so that only a higher preemptor gets what was freed for it, and it is served even in
/// overtime. Call only if `preemptor_waits`.
bool Resource::preempt_for_queue() noexcept {
  Request* request = queue_.first_uncovered();
  if (request->amount > working_ || scheduler().shutting_down) return false;
  auto lacking = static_cast<std::int64_t>(queue_.supply_needed()) - std::max(0, supply());
  // Lower preemptors that have yet to resume give way first, as they lose no work.
  detail::Chain<Request>& takers = extras_->takers;
  Request* stays = takers.last();
  for (; stays != nullptr && lacking > 0 && stays->priority < request->priority;
       stays = takers.before(*stays)) {
    lacking -= static_cast<std::int64_t>(stays->amount);
  }
  const detail::Victims victims = lacking > 0 ? choose_victims(*request, lacking) : detail::Victims{};
  if (lacking > 0 && victims.empty()) return false;

  queue_.erase(*request);
  while (takers.last() != stays) put_back(*takers.last());
  while (stays != nullptr && stays->priority < request->priority) stays = takers.before(*stays);
  takers.insert_after(stays, *request);
  request->queue = &queue_;
  request->covered = request->takes_over = true;
  request->wait->nudge();
  extras_->taken_over += static_cast<int>(request->amount);
  reserve(static_cast<int>(request->amount));
  displace(victims, request, Ref<>{request->wait->task().process});
  return true;
}

void Resource::reserve(int units) noexcept { unreserved_ -= units; }

/// Makes a preemptor that has taken units over a plain request again, at its old place.
[[gnu::noinline]] void Resource::put_back(Request& request) noexcept {
  request.unlink();
  request.takes_over = false;
  extras_->taken_over -= static_cast<int>(request.amount);
  reserve(-static_cast<int>(request.amount));
  queue_.insert(request);
}

void Resource::keep_as_lost(Holding& holding, bool keeps_seat) noexcept {
  detail::Terms& terms = holding.full_terms();
  if (terms.first_served == 0) terms.first_served = holding.number;
  terms.keeps_seat = keeps_seat;
  terms.lost_at = this;
  extras_->lost.push_back(holding);
}

/// `for_whom` is null in a fall of capacity. The caller then shares the units out.
void Resource::displace(const detail::Victims& victims, const Request* for_whom, const Ref<>& by) noexcept {
  // Telling a victim takes it out of other queues, which may lead back here. So all else is done first.
  std::vector<detail::Task*, detail::PoolAllocator<detail::Task*>> to_tell;
  for (Holding* holding : victims) {
    detail::Task* task = holding->owner;
    detail::Service* service = detail::Service::of(*holding);
    const bool over = service != nullptr && service->is_over();
    if (service != nullptr) service->leave_setup();
    take_back(*holding, !over);
    if (!over) ++preemptions_;
    keep_as_lost(*holding, for_whom == nullptr);
    if (over || (service != nullptr && service->bears_loss())) {
      service->lose();
    } else if (!holding->quiet() || (service != nullptr && !task->alert)) {
      to_tell.push_back(task);
    }
  }
  if (extras_->member != nullptr) extras_->member->dispatcher->review(*extras_->member);
  queue_.share_out(supply());
  note_change();
  for (detail::Task* task : to_tell) {
    scheduler().interrupt(*task, std::make_unique<detail::InterruptionBy<Preempted>>(Preempted{name(), by}));
  }
}

}  // namespace holdfast
