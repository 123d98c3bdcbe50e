#include <holdfast/sync/signal.hpp>

#include <algorithm>
#include "kernel/scheduler.hpp"
#include "kernel/wait_graph.hpp"

namespace holdfast {

void Signal::fire() {
  scheduler().check_usable("fire");
  ++times_fired_;
  fires_.changed();
  while (detail::Request* request = queue_.first_uncovered()) queue_.cover(*request);
  note_change();
}

bool Signal::wait(Within deadline) {
  struct SignalWait final : detail::GateWait {
    using GateWait::GateWait;
  } wait{scheduler().own_caller("wait", deadline)};
  if (is_open()) {
    pass_at_once();
    return true;
  }
  enter(wait);
  if (!wait.block(deadline)) return false;
  pass(wait);
  return true;
}

namespace detail {

/// A wait for any or all of several things, with a leg in the queue of each signal among them.
class ManyWait final : public Condition {
 public:
  ManyWait(std::span<const Awaited> things, bool all, Within deadline)
      : Condition{blocking_caller(all ? "wait_all" : "wait_any", deadline), Tracking::trusted},
        things_{things},
        legs_(things.size()),
        all_{all} {
    const char* call = all ? "wait_all" : "wait_any";
    if (things.empty() && !all) fail("wait_any was given nothing to wait for");
    for (std::size_t i = 0; i < things.size(); ++i) {
      const Awaited& thing = things[i];
      if (thing.signal_ != nullptr) {
        thing.signal_->scheduler().check_usable(call);
        legs_[i].covered = thing.signal_->is_open();
      } else if (thing.test_ == nullptr) {
        if (!thing.process_) fail("{} was given an empty handle", call);
        task_of(*thing.process_).scheduler->check_usable(call);
      }
    }
    ++task().scheduler->joining_count;
  }
  ~ManyWait() { --task().scheduler->joining_count; }

  /// Gives the index of the first thing that has happened.
  std::optional<std::size_t> await_things(Within deadline) {
    const bool at_once = can_move();
    for (std::size_t i = 0; i < things_.size(); ++i) {
      Signal* signal = things_[i].signal_;
      legs_[i].wait = this;
      if (signal != nullptr && legs_[i].covered) signal->pass_at_once();
      if (signal != nullptr && !legs_[i].covered && !at_once) signal->enter(legs_[i]);
    }
    if (at_once) return first_;
    entered_ = true;
    if (!block(deadline)) return std::nullopt;
    for (Request& leg : legs_) {
      if (leg.queue != nullptr) leg.covered ? Signal::pass(leg) : leg.queue->drop(leg);
    }
    if (lost_) refuse_destroyed();
    return first_;
  }

  void withdraw(Cause cause) noexcept override {
    Condition::withdraw(cause);
    for (Request& leg : legs_) {
      if (leg.queue != nullptr) leg.queue->give_up(leg, cause);
    }
  }

  std::string describe() const override {
    std::string text;
    for (std::size_t i = 0; i < things_.size(); ++i) {
      if (i != 0) text += all_ ? " and " : " or ";
      if (things_[i].process_) {
        text += "the end of " + things_[i].process_->name();
      } else if (things_[i].signal_ == nullptr) {
        text += "a condition";
      } else {
        text += legs_[i].queue == nullptr && legs_[i].covered ? "a fired signal"
                                                              : RequestQueue::describe(legs_[i]);
      }
    }
    return text;
  }

  void add_to(WaitGraph& graph) const override {
    const auto is_process = [](const Awaited& thing) { return static_cast<bool>(thing.process_); };
    if (!all_ && !std::ranges::all_of(things_, is_process)) return;
    if (!all_) graph.needs_only_one(task());
    for (const Awaited& thing : things_) {
      if (thing.process_) graph.add_wait_for(task(), task_of(*thing.process_));
    }
  }

 private:
  bool has_happened(std::size_t index) {
    const Awaited& thing = things_[index];
    if (thing.signal_ != nullptr) {
      lost_ = lost_ || (entered_ && legs_[index].queue == nullptr && !legs_[index].covered);
      return legs_[index].covered;
    }
    if (thing.process_) return thing.process_->terminated();
    read_unwatchable();
    return thing.test_(thing.predicate_);
  }

  bool test() override {
    for (std::size_t i = all_ ? settled_ : 0; i < things_.size(); ++i) {
      const bool happened = has_happened(i);
      if (lost_) return true;
      if (happened != all_) {
        first_ = i;
        return happened;
      }
      if (all_ && i == settled_ && things_[i].test_ == nullptr) ++settled_;
    }
    return all_;
  }

  std::span<const Awaited> things_;
  std::vector<Request, PoolAllocator<Request>> legs_;
  std::size_t first_ = 0;
  std::size_t settled_ = 0;  // those before this have happened for good
  bool all_;
  bool entered_ = false;
  bool lost_ = false;  // a signal was destroyed
};

}  // namespace detail

std::optional<std::size_t> wait_any(detail::Several<Awaited> things, Within deadline) {
  return detail::ManyWait{things, false, deadline}.await_things(deadline);
}

std::size_t wait_any(detail::Several<Awaited> things) { return *wait_any(things, detail::no_deadline); }

bool wait_all(detail::Several<Awaited> things, Within deadline) {
  return detail::ManyWait{things, true, deadline}.await_things(deadline).has_value();
}

void wait_all(detail::Several<Awaited> things) { wait_all(things, detail::no_deadline); }

}  // namespace holdfast
