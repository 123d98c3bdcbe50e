#include "sync/holding.hpp"

#include "kernel/scheduler.hpp"
#include "sync/resource_extras.hpp"
#include "sync/service.hpp"

namespace holdfast::detail {

[[gnu::noinline]] void Holding::find_owner() noexcept {
  strayed = false;
  if (owner != nullptr && lies_in(*owner, place)) return;
  for (Task& task : resource->scheduler().live) {
    if (task.object_size != 0 && lies_in(task, place)) return set_owner(&task);
  }
}

/// The owner has ended with the claim still alive: in a member, or somewhere that it was moved to. In a
/// container that is a member it does no harm, and that shows only when the claim outlives the process.
void Holding::give_up() noexcept {
  const Task* const ending = owner;
  Resource& of = *resource;
  if (ending->scheduler->shutting_down || ending->object_size == 0 || lies_in(*ending, place)) {
    return of.release(*this);
  }
  if (holder() != ending) return of.settle();
  of.take_back(*this, false);
  full_terms().lapsed = true;
  terms->lost_at = &of;
  (ending->references == 1 ? of.extras().dying : of.extras().lost).push_back(*this);
  of.settle();
  of.note_change();
}

[[gnu::noinline]] void Holding::warn_of_lapse() const noexcept {
  Resource& of = *terms->lost_at;
  if (std::exchange(of.extras_->warned_of_lapse, true)) return;
  of.scheduler().failures.warn(fmt::format(
      "by time {} a claim on {} had been released at the end of its process, though it lived on behind a "
      "pointer or in a container; to keep the units, that process must call claim.hand_to(other), or "
      "claim.hand_to(nullptr)",
      format_time(of.clock().now), of.name()));
}

[[gnu::noinline, gnu::flatten]] void Holding::discard() noexcept {
  if (service != nullptr) service->detach();
  if (resource != nullptr) {
    resource->release(*this);
  } else if (Link<Holding>::linked()) {
    Link<Holding>::unlink();
    const Scheduler& scheduler = terms->lost_at->scheduler();
    if (terms->lapsed && scheduler.is_active() && !scheduler.destroying && !scheduler.shutting_down)
      warn_of_lapse();
  }
  delete terms;
  delete this;
}

[[gnu::noinline]] void Holding::set_terms(double key, std::optional<int> own_priority, bool quiet) {
  full_terms().key = key;
  terms->priority = own_priority;
  terms->quiet = quiet;
}

std::string Holding::describe() const { return fmt::format("{} of {}", count, resource->name()); }

}  // namespace holdfast::detail
