#include <algorithm>
#include <cmath>
#include "kernel/scheduler.hpp"
#include "sync/holding.hpp"

// How holders lose their units: to a more urgent request, or to a fall in capacity.
namespace holdfast {

using detail::fail;
using detail::Holding;
using detail::Place;

Verdict Resource::serve(const Job& job, Within deadline, bool may_balk) {
  if (std::isnan(job.duration)) [[unlikely]] {
    fail("use of {} was given no duration, or one that is not a number; write use({{.duration = 5, ...}})",
         name());
  }
  scheduler().checked_delay(job.duration, "use");
  Demand demand{.units = job.units, .key = job.key, .preempt = job.preempt};
  if (!demand.key && options_.discipline == Discipline::by_key) demand.key = job.duration;
  auto [holding, verdict] = obtain(demand, deadline, may_balk);
  if (holding == nullptr) return verdict;

  detail::Service service{*holding->owner, job};
  service.first_served = holding->number;
  service.own_key = demand.key.value_or(0);
  for (;;) {
    const Claim claim{holding};
    holding->service = &service;
    hold(service.remaining);  // `requeue` may turn this into a wait
    if (!std::exchange(service.displaced, false)) return verdict;
    holding = service.take();
  }
}

[[gnu::noinline]] void Resource::preempt_for_queue() noexcept {
  if (scheduler().shutting_down) return;
  displace(queue_.supply_needed() - (working() - in_use_), queue_.first_uncovered());
}

/// Frees at least `units`. For a request that is done only if holders of lower priority have that many; for a
/// fall in capacity, as far as processes have them.
void Resource::displace(double units, const detail::Request* for_whom) noexcept {
  struct Victim {
    Holding* holding;
    detail::Task* task;
  };
  std::vector<Victim, detail::PoolAllocator<Victim>> victims;
  double found = 0;
  for (Holding& holding : holdings_) {
    if (holding.holder() == nullptr || (for_whom != nullptr && holding.owner->priority >= for_whom->priority))
      continue;
    victims.push_back({&holding, holding.owner});
    found += holding.count;
  }
  if (for_whom != nullptr && found < units) return;
  std::sort(victims.begin(), victims.end(), [](const Victim& a, const Victim& b) {
    if (a.task->priority != b.task->priority) return a.task->priority < b.task->priority;
    return a.holding->number > b.holding->number;
  });

  // Telling a victim takes it out of other queues, which may lead back here. So all else is done first.
  const Ref<> by = for_whom != nullptr ? Ref<>{for_whom->wait->task().process} : current();
  auto to_tell = victims.begin();
  for (auto victim = victims.begin(); victim != victims.end() && units > 0; ++victim) {
    auto [holding, task] = *victim;
    units -= holding->count;
    detail::Service* service = task->place != Place::nowhere ? holding->service : nullptr;
    const bool over = service != nullptr && (task->place != Place::future || task->alert);
    take_back(*holding, !over);
    if (over) continue;  // its time is up, or it is about to be thrown out of `use`
    ++preemptions_;
    service != nullptr && service->if_preempted != IfPreempted::tell ? requeue(*service)
                                                                     : void(*to_tell++ = *victim);
  }
  queue_.share_out(working() - in_use_);
  note_change();
  std::for_each(victims.begin(), to_tell, [&](const Victim& victim) {
    scheduler().interrupt(*victim.task,
                          std::make_unique<detail::InterruptionBy<Preempted>>(Preempted{name(), by}));
  });
  settle();
}

/// At once and not when the process next runs, or another could take its turn meanwhile.
void Resource::requeue(detail::Service& service) noexcept {
  if (service.if_preempted == IfPreempted::resume) service.remaining = service.task().time - clock().now;
  service.displaced = true;
  service.priority = service.task().priority;
  service.key = -detail::never;
  service.sequence = service.first_served;  // displaced jobs keep their order among themselves
  queue_.insert(service);
  queue_.join(service);
  scheduler().turn_hold_into(service);
  if (service.covered) service.nudge();
}

void Resource::change_capacity(int capacity, int down, Excess excess) {
  account();
  capacity_ = capacity;
  down_ = down;
  highest_capacity_ = std::max(highest_capacity_, capacity);
  if (excess == Excess::displace && in_use_ > working()) displace(in_use_ - working(), nullptr);
  settle();
  note_change();
}

void Resource::set_capacity(int capacity, Excess excess) {
  scheduler().check_usable("set_capacity");
  if (!options_.variable)
    fail("{} has a fixed capacity; make it with the option {{.variable = true}}", name());
  if (capacity < 0) fail("{} cannot have a capacity of {}; give 0 or more", name(), capacity);
  change_capacity(capacity, down_, excess);
}

void Resource::take_down(int units, Excess excess) {
  scheduler().check_usable("take_down");
  if (units < 1 || units > std::numeric_limits<int>::max() - down_) {
    fail("cannot take down {} units of {}; give 1 or more", units, name());
  }
  change_capacity(capacity_, down_ + units, excess);
}

void Resource::restore(int units) {
  scheduler().check_usable("restore");
  if (units < 1 || units > down_)
    fail("cannot restore {} units of {}, which has {} down", units, name(), down_);
  change_capacity(capacity_, down_ - units, Excess::finish);
}

}  // namespace holdfast
