#include <holdfast/sync/store.hpp>

#include "kernel/scheduler.hpp"

namespace holdfast::detail {
namespace {

struct PutWait final : QueueWait {
  using QueueWait::QueueWait;
};

}  // namespace

StoreBase::StoreBase(Simulation& simulation, std::string name, std::size_t capacity, bool ordered)
    : Dispenser{simulation, std::move(name), ordered},
      capacity_{capacity},
      putters_{*this, RequestQueue::Mode::in_order} {
  getters_.meter.rename("get_wait");
  putters_.meter.rename("put_wait");
  // A negative int turns into a huge size.
  if (capacity == 0 || (capacity != unlimited && capacity > unlimited / 2)) {
    fail("{} cannot have a capacity of {}; give 1 or more, or hf::unlimited", this->name(),
         static_cast<std::ptrdiff_t>(capacity));
  }
}

/// The first case makes no call, and so saves no register. A running process passes `check_usable`.
bool StoreBase::take_room_now(const char* call, Within deadline) {
  if (active_scheduler == &scheduler() && scheduler().running != nullptr && deadline.duration >= 0 &&
      capacity_ - stock() > putters_.meter.length() && !putters_.meter.is_on()) [[likely]] {
    putters_.meter.count_served_at_once();
    return true;
  }
  return take_room_in_full(call, deadline);
}

[[gnu::noinline]] bool StoreBase::take_room_in_full(const char* call, Within deadline) {
  scheduler().check_usable(call);
  check_deadline(call, deadline);
  if (capacity_ - stock() <= putters_.meter.length()) return false;
  putters_.meter.count_served_at_once();
  return true;
}

bool StoreBase::wait_for_room(Within deadline) {
  PutWait wait{scheduler().own_caller("put into a full store", deadline)};
  return putters_.await(wait, static_cast<double>(capacity_ - size()), deadline);
}

void StoreBase::share_room() noexcept {
  if (!putters_.empty()) putters_.share_out(static_cast<double>(capacity_ - stock()));
}

void StoreBase::rearrange(Request& request) noexcept {
  dynamic_cast<PutWait*>(request.wait) != nullptr ? share_room() : Dispenser::rearrange(request);
}

std::string StoreBase::describe(const Request& request) const {
  return (request.queue == &putters_ ? "room in " : "an item of ") + name();
}

void StoreBase::reset_statistics() {
  putters_.meter.reset();
  Dispenser::reset_statistics();
}

void StoreBase::report(FigureWriter& writer) const {
  report_stock(writer);
  getters_.meter.report(writer);
  putters_.meter.report(writer);
}

Load StoreBase::load() const {
  return {.value = static_cast<double>(size()),
          .capacity = capacity_ != unlimited ? std::optional{static_cast<double>(capacity_)} : std::nullopt,
          .queue = getters_.meter.length() + putters_.meter.length()};
}

}  // namespace holdfast::detail
