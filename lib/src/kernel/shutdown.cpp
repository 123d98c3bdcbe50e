#include <utility>
#include "kernel/prefetch.hpp"
#include "kernel/scheduler.hpp"

// The end of all processes and events.
namespace holdfast::detail {

void Scheduler::shutdown() {
  if (observed) tell({.action = Action::shutdown});
  const Scope scope{*this};
  const bool was_observed = std::exchange(observed, false);
  shutting_down = true;
  // Destructors may make new processes and events.
  for (bool more = true; more;) {
    while (Task* task = live.last()) {
      if (const Task* next = live.before(*task)) {  // which will touch its neighbors as it leaves its chain
        prefetch(next->Notice::prev);
        prefetch(next->Notice::next);
      }
      kill(*task);
    }
    more = false;
    while (Notice* notice = current.front().first() != nullptr ? current.front().first()
                            : current.has_offers()             ? current.first_offered()
                                                               : future.first()) {
      more = true;
      if (notice->kind != Notice::Kind::event) break;
      Event{static_cast<EventRecord*>(notice)}.cancel();
    }
    more = more || !live.empty();
  }
  shutting_down = false;
  observed = was_observed;
}

}  // namespace holdfast::detail
