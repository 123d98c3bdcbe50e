#include "kernel/misuse.hpp"

#include <holdfast/base/error.hpp>
#include "kernel/scheduler.hpp"

namespace holdfast::detail {

void fail_with(fmt::string_view format, fmt::format_args arguments) {
  Error error{fmt::vformat(format, arguments)};
  if (active_scheduler != nullptr) locate(error, place_in(*active_scheduler));
  throw Error{std::move(error)};
}

void refuse_in_predicate(const char* call) {
  fail("{} is not allowed in a predicate, which may only read the model", call);
}

void refuse_outside_process(const char* call) {
  check_not_in_predicate(call);
  if (Construction::under_way())
    fail("{} was called in a process's constructor, which cannot block; do this in its body()", call);
  fail("{} was called outside a process; only a process can block, so do this in one that sim.spawn() makes",
       call);
}

void refuse_call(const Scheduler& scheduler, const char* call) {
  check_not_in_predicate(call);
  if (scheduler.observers.busy())
    fail("{} is not allowed in an observer, which may only read the model", call);
  fail("{} was used on something that belongs to another simulation; simulations share nothing", call);
}

void refuse_caller(const Scheduler& scheduler, const char* call) {
  scheduler.check_usable(call);
  refuse_outside_process(call);
}

void refuse_blocked(const Task& task, const char* call) {
  fail("cannot {} {}, which is blocked waiting for {}; interrupt it instead", call, name_of(task),
       task.wait->describe());
}

void refuse_killer(const Task& task, const char* call) {
  fail("cannot {} {}, which is in the middle of making or killing a process", call, name_of(task));
}

Simulation& checked_simulation(const Scheduler& scheduler) {
  if (scheduler.simulation == nullptr) fail("the simulation has been destroyed");
  return *scheduler.simulation;
}

std::uint32_t checked_stack_size(std::size_t bytes) {
  if (bytes < std::size_t{16} * 1024 || bytes > std::size_t{1} << 30) {
    fail("a stack of {} bytes is out of range; give 16 KiB to 1 GiB, in bytes", bytes);
  }
  return static_cast<std::uint32_t>(bytes);
}

}  // namespace holdfast::detail
