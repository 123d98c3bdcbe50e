#include <holdfast/sync/several.hpp>

#include <algorithm>
#include "kernel/scheduler.hpp"
#include "kernel/wait_graph.hpp"
#include "sync/holding.hpp"

namespace holdfast {
namespace detail {

/// A wait with a leg in the queue of each of several resources.
class JointWait final : public Wait {
 public:
  JointWait(std::span<const Need> needs, bool all, Within deadline)
      : Wait{blocking_caller(all ? "acquire_all" : "acquire_any", deadline)}, legs_(needs.size()), all_{all} {
    check(needs);
    for (std::size_t i = 0; i < needs.size(); ++i) {
      Leg& leg = legs_[i];
      leg.resource = needs[i].resource;
      leg.wait = this;
      leg.priority = task().priority;
      leg.resource->insert(leg, needs[i].demand);
      leg.resource->settle();
    }
  }

  Verdict await(Within deadline, bool may_balk) {
    if (can_move()) return Verdict::granted;
    const auto is_full = [](const Leg& leg) { return leg.resource->queue_is_full(); };
    if (all_ ? std::ranges::any_of(legs_, is_full) : std::ranges::all_of(legs_, is_full))
      return balk(may_balk);
    for (Leg& leg : legs_) {
      leg.joined = !is_full(leg);
      leg.joined ? leg.queue->join(leg) : leave(leg);
    }
    if (!block(deadline)) return Verdict::expired;
    if (std::ranges::any_of(legs_, is_orphan)) {
      withdraw(Cause::shutdown);
      refuse_destroyed();
    }
    return Verdict::granted;
  }

  Claims take_all() {
    Claims claims;
    claims.claims_.reserve(legs_.size());
    for (Leg& leg : legs_) claims.claims_.emplace_back(take(leg));
    claims.moved();
    return claims;
  }

  Holding* take_one() {
    Holding* holding = take(*std::ranges::find_if(legs_, is_covered));
    for (Leg& leg : legs_) leave(leg);
    return holding;
  }

  bool can_move() noexcept override {
    if (std::ranges::any_of(legs_, is_orphan)) return true;
    return all_ ? std::ranges::all_of(legs_, is_covered) : std::ranges::any_of(legs_, is_covered);
  }

  void withdraw(Cause cause) noexcept override {
    for (Leg& leg : legs_) {
      if (leg.queue != nullptr) leg.queue->give_up(leg, cause);
    }
  }

  void reprioritize() override {
    for (Leg& leg : legs_) {
      if (leg.queue != nullptr) leg.queue->reprioritize(leg);
    }
  }

  void add_to(WaitGraph& graph) const override {
    if (!all_) graph.needs_only_one(task());
  }

  std::string describe() const override { return listed(RequestQueue::describe, all_ ? " and " : " or "); }

  std::string explain() const override {
    return listed(
        [](const Leg& leg) {
          const std::string why = RequestQueue::explain(leg);
          return why.empty() ? why : leg.resource->name() + ": " + why;
        },
        "; ");
  }

 private:
  struct Leg : Request {
    Resource* resource = nullptr;
    bool joined = false;
  };

  static bool is_covered(const Leg& leg) noexcept { return leg.queue != nullptr && leg.covered; }
  static bool is_orphan(const Leg& leg) noexcept { return leg.joined && leg.queue == nullptr; }

  static Holding* take(Leg& leg) {
    return leg.joined ? leg.resource->grant_after_wait(leg) : leg.resource->grant_at_once(leg);
  }

  static void leave(Leg& leg) noexcept {
    if (leg.queue == nullptr) return;
    if (leg.joined) return leg.queue->drop(leg);
    leg.queue->erase(leg);
    leg.resource->settle();
  }

  /// Two requests that are each first in one queue and second in another would wait for each other.
  static bool same_order(const Need& a, const Need& b) noexcept {
    const auto order = [](const Need& need) {
      const Discipline discipline = need.resource->options_.discipline;
      return discipline == Discipline::first_fit ? Discipline::fifo : discipline;
    };
    return order(a) == order(b) && order(a) != Discipline::random && a.demand.key == b.demand.key &&
           a.demand.priority == b.demand.priority;
  }

  void check(std::span<const Need> needs) const {
    const char* call = all_ ? "acquire_all" : "acquire_any";
    if (needs.empty()) fail("{} was given no resource", call);
    for (std::size_t i = 0; i < needs.size(); ++i) {
      const Resource& resource = *needs[i].resource;
      resource.scheduler().check_usable(call);
      resource.check(needs[i].demand);
      if (needs[i].demand.preempt) fail("{} cannot preempt; acquire {} on its own", call, resource.name());
      if (std::ranges::any_of(needs.first(i),
                              [&](const Need& other) { return other.resource == &resource; })) {
        fail("{} names {} twice; name it once, with all the units", call, resource.name());
      }
      if (all_ && i > 0 && !same_order(needs[0], needs[i])) {
        fail(
            "acquire_all needs queues that keep one order, and those of {} and {} may not; give them the "
            "same "
            "discipline, other than random, and the same key and priority",
            needs[0].resource->name(), resource.name());
      }
    }
  }

  Verdict balk(bool may_balk) {
    for (Leg& leg : legs_) {
      if (!leg.resource->queue_is_full()) leave(leg);
    }
    const Resource* full = nullptr;
    for (Leg& leg : legs_) {
      if (leg.queue == nullptr) continue;
      leg.resource->balk(leg);
      full = leg.resource;
    }
    if (!may_balk && full != nullptr) full->queue_.refuse_as_full();
    return Verdict::balked;
  }

  template <class Words>
  std::string listed(Words words, const char* joint) const {
    std::string text;
    for (const Leg& leg : legs_) {
      const std::string part = leg.joined ? words(leg) : "";
      if (!part.empty()) text += (text.empty() ? "" : joint) + part;
    }
    return text;
  }

  std::vector<Leg, PoolAllocator<Leg>> legs_;
  bool all_;
};

}  // namespace detail

Claims acquire_all(detail::Several<Need> needs) {
  detail::JointWait wait{needs, true, detail::no_deadline};
  wait.await(detail::no_deadline, false);
  return wait.take_all();
}

Attempt<Claims> acquire_all(detail::Several<Need> needs, Within deadline) {
  detail::JointWait wait{needs, true, deadline};
  const Verdict verdict = wait.await(deadline, true);
  return verdict == Verdict::granted ? Attempt<Claims>{std::in_place, wait.take_all()}
                                     : Attempt<Claims>{verdict};
}

Attempt<Claims> acquire_all(detail::Several<Need> needs, OrBalk) {
  return acquire_all(needs, detail::no_deadline);
}

Claim acquire_any(detail::Several<Need> needs) {
  detail::JointWait wait{needs, false, detail::no_deadline};
  wait.await(detail::no_deadline, false);
  return Claim{wait.take_one()};
}

Attempt<Claim> acquire_any(detail::Several<Need> needs, Within deadline) {
  detail::JointWait wait{needs, false, deadline};
  const Verdict verdict = wait.await(deadline, true);
  return verdict == Verdict::granted ? Attempt<Claim>{std::in_place, wait.take_one()}
                                     : Attempt<Claim>{verdict};
}

Attempt<Claim> acquire_any(detail::Several<Need> needs, OrBalk) {
  return acquire_any(needs, detail::no_deadline);
}

}  // namespace holdfast
