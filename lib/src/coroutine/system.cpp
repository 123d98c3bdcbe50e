#include "coroutine/system.hpp"

#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <ucontext.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <holdfast/coroutine/context.hpp>
#include <mutex>
#include <optional>

#if __has_include(<valgrind/valgrind.h>)
#include <valgrind/valgrind.h>
#define HOLDFAST_KNOWS_VALGRIND
#endif

namespace holdfast::detail::system {
namespace {

// Linux's numbers, which older headers lack. They are the same on x86-64 and aarch64.
constexpr int guard_install = 102;               // MADV_GUARD_INSTALL, from 6.13
constexpr int populate_write = 23;               // MADV_POPULATE_WRITE, from 5.14
constexpr long process_madvise = 440;            // takes any advice for one's own process from 6.13
constexpr int this_thread = -10000;              // PIDFD_SELF_THREAD, from 6.15
constexpr unsigned long signal_frame_size = 51;  // AT_MINSIGSTKSZ, on x86-64 from 5.14

/// An emulator may accept the advice and ignore it, so have the kernel write to a guarded page.
bool guard_markers_work() noexcept {
  char* page = map_stacks(page_size());
  if (page == nullptr) return false;
  const bool work =
      madvise(page, page_size(), guard_install) == 0 && syscall(SYS_uname, page) == -1 && errno == EFAULT;
  unmap_stacks(page, page_size());
  return work;
}

bool guard_markers_available() noexcept {
  static const bool available = guard_markers_work();
  return available;
}

/// Valgrind warns of system calls that it does not know.
bool under_valgrind() noexcept {
#ifdef HOLDFAST_KNOWS_VALGRIND
  return RUNNING_ON_VALGRIND != 0;
#else
  return false;
#endif
}

std::mutex handler_mutex;
std::atomic<bool> handler_allowed = true;
std::atomic<FaultHandler> fault_handler = nullptr;  // null unless installed
struct sigaction earlier_action;

/// A signal for which the stack has no room is lost, and Linux sends a SIGSEGV without an address in its
/// place. The access that failed was that to the signal's frame, just below the stack pointer.
std::optional<Fault> failed_delivery([[maybe_unused]] const mcontext_t& registers) noexcept {
#if defined(__x86_64__)
  constexpr int general_protection = 13;  // as by a wild pointer, which also comes without an address
  if (registers.gregs[REG_TRAPNO] == general_protection) return std::nullopt;
  const auto top = static_cast<std::uintptr_t>(registers.gregs[REG_RSP]);
#elif defined(__aarch64__)
  const std::uintptr_t top = registers.sp;
#else
  const std::uintptr_t top = 0;  // in no stack
#endif
  constexpr std::uintptr_t red_zone_and_alignment = 256;
  // Where the kernel does not say, allow for the largest vector registers.
  const std::uintptr_t stated = getauxval(signal_frame_size);
  const std::uintptr_t size = (stated != 0 ? std::max(stated, 4096UL) : 16384) + red_zone_and_alignment;
  return Fault{.lowest = top - size, .highest = top, .in_delivery = true};
}

std::optional<Fault> fault_of(const siginfo_t& info, const void* context) noexcept {
  if (info.si_code <= 0) return std::nullopt;
  if (info.si_code == SI_KERNEL) {
    return context != nullptr ? failed_delivery(static_cast<const ucontext_t*>(context)->uc_mcontext)
                              : std::nullopt;
  }
  const auto address = reinterpret_cast<std::uintptr_t>(info.si_addr);
  return Fault{.lowest = address, .highest = address, .in_delivery = false};
}

void on_fault(int signal, siginfo_t* info, void* context) {
  const FaultHandler handler = fault_handler;
  const std::optional<Fault> fault = fault_of(*info, context);
  if (handler != nullptr && handler_allowed && fault) handler(*fault);

  const bool sent = info->si_code <= 0;  // by kill or raise
  const struct sigaction earlier = earlier_action;
  if (earlier.sa_handler == SIG_IGN && sent) return;
  if (earlier.sa_handler == SIG_DFL || earlier.sa_handler == SIG_IGN) {
    std::signal(signal, SIG_DFL);  // a faulting instruction runs again, and now ends the program
    if (sent || info->si_code == SI_KERNEL) std::raise(signal);
    return;
  }
  if ((static_cast<unsigned>(earlier.sa_flags) & SA_RESETHAND) != 0) earlier_action.sa_handler = SIG_DFL;
  if ((earlier.sa_flags & SA_SIGINFO) != 0) {
    earlier.sa_sigaction(signal, info, context);
  } else {
    earlier.sa_handler(signal);
  }
}

/// A handler cannot run on the stack that overflowed. A thread that has a signal stack keeps its own.
class SignalStack {
 public:
  SignalStack() noexcept {
    stack_t present{};
    if (sigaltstack(nullptr, &present) != 0 || (present.ss_flags & SS_DISABLE) == 0) return;
    memory_ = map_stacks(size);
    const stack_t own{.ss_sp = memory_, .ss_flags = 0, .ss_size = size};
    if (memory_ != nullptr) sigaltstack(&own, nullptr);
  }
  SignalStack(const SignalStack&) = delete;
  ~SignalStack() {
    if (memory_ == nullptr) return;
    stack_t present{};
    const stack_t none{.ss_sp = nullptr, .ss_flags = SS_DISABLE, .ss_size = 0};
    sigaltstack(nullptr, &present);
    if (present.ss_sp != memory_ || sigaltstack(&none, nullptr) == 0) unmap_stacks(memory_, size);
  }

 private:
  static constexpr std::size_t size = std::size_t{256} * 1024;
  char* memory_ = nullptr;
};

}  // namespace

std::size_t page_size() noexcept {
  static const auto size = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  return size;
}

char* map_stacks(std::size_t size) noexcept {
  constexpr int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK;
  void* address = mmap(nullptr, size, PROT_READ | PROT_WRITE, flags, -1, 0);
  if (address == MAP_FAILED) return nullptr;
  madvise(address, size, MADV_NOHUGEPAGE);  // a huge page would commit a dozen whole stacks at one touch
  return static_cast<char*>(address);
}

void unmap_stacks(char* address, std::size_t size) noexcept { munmap(address, size); }

bool install_guard_marker(char* address, std::size_t size) noexcept {
  return guard_markers_available() && madvise(address, size, guard_install) == 0;
}

bool prepare_stacks(char* first, std::size_t stride, std::size_t count, std::size_t guard_size) noexcept {
  static std::atomic<bool> available = guard_markers_available() && !under_valgrind();
  const auto advise = [&](int advice, std::size_t offset, std::size_t size) {
    iovec ranges[largest_batch];
    for (std::size_t i = 0; i < count; ++i) ranges[i] = {first + i * stride + offset, size};
    return syscall(process_madvise, this_thread, ranges, count, advice, 0) == static_cast<long>(count * size);
  };
  if (available && advise(guard_install, 0, guard_size)) {
    advise(populate_write, stride - page_size(), page_size());  // if this fails, a touch commits the page
    return true;
  }
  available = false;
  return false;
}

bool protect(char* address, std::size_t size) noexcept { return mprotect(address, size, PROT_NONE) == 0; }

unsigned register_stack([[maybe_unused]] char* bottom, [[maybe_unused]] std::size_t size) noexcept {
#ifdef HOLDFAST_KNOWS_VALGRIND
  return VALGRIND_STACK_REGISTER(bottom, bottom + size);
#else
  return 0;
#endif
}

void forget_stack([[maybe_unused]] unsigned key) noexcept {
#ifdef HOLDFAST_KNOWS_VALGRIND
  VALGRIND_STACK_DEREGISTER(key);
#endif
}

void watch_faults(FaultHandler handler) {
  if (!handler_allowed) return;
  thread_local const SignalStack signal_stack;
  if (fault_handler != nullptr) return;
  const std::scoped_lock lock{handler_mutex};
  if (fault_handler != nullptr) return;
  // With the earlier handler's mask and flags, the system blocks just what it would have blocked for that
  // one.
  struct sigaction action{};
  sigaction(SIGSEGV, nullptr, &action);
  const int inherited =
      action.sa_handler == SIG_IGN ? SA_RESTART : action.sa_flags & (SA_NODEFER | SA_RESTART);
  action.sa_sigaction = on_fault;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | inherited;
  sigaction(SIGSEGV, &action, &earlier_action);
  fault_handler = handler;
}

void allow_fault_handler(bool on) {
  const std::scoped_lock lock{handler_mutex};
  handler_allowed = on;
  struct sigaction present{};
  sigaction(SIGSEGV, nullptr, &present);
  // Under a later handler ours stays, to pass on what that one passes to it.
  if (on || present.sa_sigaction != on_fault) return;
  sigaction(SIGSEGV, &earlier_action, nullptr);
  fault_handler = nullptr;
}

void write_error(std::string_view text) noexcept {
  [[maybe_unused]] const auto written = write(STDERR_FILENO, text.data(), text.size());
}

}  // namespace holdfast::detail::system

void holdfast::report_stack_overflow(bool on) { detail::system::allow_fault_handler(on); }
