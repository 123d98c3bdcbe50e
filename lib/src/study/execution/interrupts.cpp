#include "study/execution/interrupts.hpp"
#include <atomic>
#include <holdfast/base/error.hpp>

namespace holdfast::detail {
namespace {

std::atomic<bool> interrupt_caught{false};
std::atomic<bool> catching_interrupts{false};
static_assert(std::atomic<bool>::is_always_lock_free, "a signal handler may not take a lock");

}  // namespace

InterruptCatcher::InterruptCatcher() {
  if (catching_interrupts.exchange(true)) throw Error{"only one study at a time can be interruptible"};
  interrupt_caught = false;
  struct sigaction action{};
  action.sa_handler = [](int) { interrupt_caught = true; };
  action.sa_flags = SA_RESTART | SA_ONSTACK;  // a process's own stack may be too small for a signal's frame
  for (std::size_t i = 0; i < signals.size(); ++i) ::sigaction(signals[i], &action, &earlier_[i]);
}

InterruptCatcher::~InterruptCatcher() {
  for (std::size_t i = 0; i < signals.size(); ++i) ::sigaction(signals[i], &earlier_[i], nullptr);
  catching_interrupts = false;
}

bool InterruptCatcher::caught() noexcept { return interrupt_caught; }

}  // namespace holdfast::detail
