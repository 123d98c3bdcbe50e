#include "system/signals.hpp"

#include <atomic>
#include <holdfast/base/error.hpp>

namespace holdfast::detail::system {
namespace {

std::atomic<bool> interrupt_caught{false};
std::atomic<bool> catching_interrupts{false};
static_assert(std::atomic<bool>::is_always_lock_free, "a signal handler may not take a lock");

SignalHandlers catch_interrupts() {
  if (catching_interrupts.exchange(true)) throw Error{"only one study at a time can be interruptible"};
  interrupt_caught = false;
  return {{SIGINT, SIGTERM}, [](int) { interrupt_caught = true; }};
}

}  // namespace

SignalHandlers::SignalHandlers(std::initializer_list<int> signals, void (*handler)(int)) {
  struct sigaction action{};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART | SA_ONSTACK;  // a process's own stack may be too small for a signal's frame
  for (const int signal : signals) {
    struct sigaction earlier{};
    if (::sigaction(signal, nullptr, &earlier) != 0 || earlier.sa_handler == SIG_IGN) continue;
    earlier_.emplace_back(signal, earlier);
    ::sigaction(signal, &action, nullptr);
  }
}

SignalHandlers::~SignalHandlers() {
  for (const auto& [signal, earlier] : earlier_) ::sigaction(signal, &earlier, nullptr);
}

InterruptCatcher::InterruptCatcher() : handlers_{catch_interrupts()} {}

InterruptCatcher::~InterruptCatcher() { catching_interrupts = false; }

bool InterruptCatcher::caught() noexcept { return interrupt_caught; }

EndingDeferred::EndingDeferred() {
  sigset_t ending;
  sigemptyset(&ending);
  for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM}) sigaddset(&ending, signal);
  ::pthread_sigmask(SIG_BLOCK, &ending, &earlier_);
}

EndingDeferred::~EndingDeferred() { ::pthread_sigmask(SIG_SETMASK, &earlier_, nullptr); }

}  // namespace holdfast::detail::system
