// The guard at the end of a stack, and the handler that reports it. Each case dies, so runs in a child.

#include <unistd.h>

#include <csetjmp>
#include <csignal>
#include <cstdint>
#include <thread>
#include "coroutine/system.hpp"

#include "child.hpp"
#include "scene.hpp"

BOOST_AUTO_TEST_SUITE(overflow)

using testing::Ending;
using testing::mentions;

// Unchecked by AddressSanitizer, which would move these frames to the heap.
[[gnu::noinline, gnu::no_sanitize_address]] void recurse(long depth) {
  volatile char frame[200];
  frame[0] = 1;
  if (depth > 0) recurse(depth - 1);
  frame[1] = frame[0];
}

[[gnu::noinline, gnu::no_sanitize_address]] void leap() {
  volatile char frame[200'000];     // ends in the neighboring stack, beyond the guard
  asm volatile("" : : "r"(frame));  // or the optimizer keeps only the two bytes that are used
  frame[0] = 1;
  frame[1] = frame[0];
}

struct Diver : hf::Process {
  explicit Diver(void (*to_do)()) : dive{to_do} {}
  void body() override {
    hold(2.5);
    dive();
  }
  void (*dive)();
};

void bottomless() { recurse(1L << 40); }

void run_diver(void (*dive)() = bottomless, hf::StackGuard guard = hf::StackGuard::automatic) {
  hf::Simulation sim;
  sim.set_stack_guard(guard);
  sim.spawn<Diver>([] {});
  sim.spawn<Diver>(dive);
  sim.run();
}

void touch_a_forbidden_page() {
  namespace system = hf::detail::system;
  char* page = system::map_stacks(system::page_size());
  system::protect(page, system::page_size());
  *static_cast<volatile char*>(page) = 1;
}

constexpr int earlier_handlers_code = 7;

void install_earlier_handler() {
  std::signal(SIGSEGV, [](int) { _exit(earlier_handlers_code); });
}

void check_reported(const Ending& ending) {
  BOOST_CHECK_EQUAL(ending.signal, SIGABRT);
  BOOST_CHECK(
      mentions(ending.errors, {"stack overflow in Diver 2 at time 2.5", "128 KiB", "set_stack_size"}));
}

void check_plain_fault(const Ending& ending) {
  BOOST_CHECK_EQUAL(ending.signal, SIGSEGV);
  BOOST_CHECK(!mentions(ending.errors, {"stack overflow"}));
}

/// The handler is installed once, and Boost.Test replaces it at every case. So it is kept out of the parent,
/// and each child starts as a fresh program would. The default is tried before that.
struct FreshChildren {
  FreshChildren() {
    by_default = testing::in_child([] { run_diver(); });
    hf::report_stack_overflow(false);
  }
  static inline Ending by_default;
};
BOOST_TEST_GLOBAL_FIXTURE(FreshChildren);

template <class Action>
Ending with_reports(Action /*action*/) {
  return testing::in_child([] {
    hf::report_stack_overflow(true);
    Action{}();
  });
}

BOOST_AUTO_TEST_CASE(endless_recursion_names_the_process_its_stack_and_the_mend) {
  check_reported(FreshChildren::by_default);
}

BOOST_AUTO_TEST_CASE(a_frame_larger_than_the_guard_does_not_jump_it) {
  check_reported(with_reports([] { run_diver(leap); }));
}

BOOST_AUTO_TEST_CASE(the_mprotect_fallback_guards_too) {
  check_reported(with_reports([] { run_diver(bottomless, hf::StackGuard::mprotect); }));
}

BOOST_AUTO_TEST_CASE(an_overflow_is_reported_in_another_thread) {
  check_reported(with_reports([] {
    run_diver([] {});
    std::thread{[] { run_diver(); }}.join();
  }));
}

BOOST_AUTO_TEST_CASE(an_overflow_in_an_event_of_an_inner_simulation_names_the_process_that_runs_it) {
  check_reported(with_reports([] {
    run_diver([] {
      hf::Simulation inner;
      inner.schedule(hf::at(1), bottomless);
      inner.run();
    });
  }));
}

BOOST_AUTO_TEST_CASE(other_faults_end_the_program_as_they_would_have) {
  check_plain_fault(with_reports([] { run_diver(touch_a_forbidden_page); }));
  check_plain_fault(with_reports([] { run_diver([] { std::raise(SIGSEGV); }); }));
}

BOOST_AUTO_TEST_CASE(an_earlier_handler_gets_other_faults_but_not_overflows) {
  const Ending other = with_reports([] {
    install_earlier_handler();
    run_diver(touch_a_forbidden_page);
  });
  BOOST_CHECK_EQUAL(other.exit_code, earlier_handlers_code);
  check_reported(with_reports([] {
    install_earlier_handler();
    run_diver();
  }));
}

BOOST_AUTO_TEST_CASE(an_earlier_handler_that_takes_details_gets_them) {
  const Ending ending = with_reports([] {
    struct sigaction action{};
    action.sa_flags = SA_SIGINFO;
    action.sa_sigaction = [](int, siginfo_t* info, void*) { _exit(info->si_code); };
    sigaction(SIGSEGV, &action, nullptr);
    run_diver(touch_a_forbidden_page);
  });
  BOOST_CHECK_EQUAL(ending.exit_code, SEGV_ACCERR);
}

std::jmp_buf recovery;  // unlike sigjmp_buf, it leaves the mask of signals as the handler had it

BOOST_AUTO_TEST_CASE(an_earlier_handler_that_does_not_defer_recovers_any_number_of_times) {
  check_reported(with_reports([] {
    struct sigaction action{};
    action.sa_flags = SA_NODEFER;
    action.sa_handler = [](int) { std::longjmp(recovery, 1); };
    sigaction(SIGSEGV, &action, nullptr);
    run_diver([] {});
    const auto fault_and_recover = [] {
      if (setjmp(recovery) == 0) touch_a_forbidden_page();
    };
    for (int round = 0; round < 3; ++round) {
      fault_and_recover();
    }
    run_diver();
  }));
}

BOOST_AUTO_TEST_CASE(an_earlier_handler_runs_with_its_own_mask) {
  const Ending ending = with_reports([] {
    struct sigaction action{};
    sigaddset(&action.sa_mask, SIGUSR1);
    action.sa_handler = [](int) {
      sigset_t mask;
      pthread_sigmask(SIG_BLOCK, nullptr, &mask);
      _exit(100 * sigismember(&mask, SIGUSR1) + 10 * sigismember(&mask, SIGSEGV) +
            sigismember(&mask, SIGUSR2));
    };
    sigaction(SIGSEGV, &action, nullptr);
    run_diver(touch_a_forbidden_page);
  });
  BOOST_CHECK_EQUAL(ending.exit_code, 110);
}

BOOST_AUTO_TEST_CASE(an_earlier_handler_for_one_fault_gets_one) {
  const Ending ending = with_reports([] {
    struct sigaction action{};
    action.sa_flags = static_cast<int>(SA_RESETHAND);
    action.sa_handler = [](int) { hf::detail::system::write_error("once"); };
    sigaction(SIGSEGV, &action, nullptr);
    run_diver(touch_a_forbidden_page);
  });
  BOOST_CHECK_EQUAL(ending.signal, SIGSEGV);
  // An emulator adds a line of its own.
  BOOST_CHECK_EQUAL(ending.errors.substr(0, ending.errors.find("qemu:")), "once");
}

volatile std::sig_atomic_t signals_seen = 0;

/// Has a signal arrive at each depth. Its frame is much larger than this one, so is the first to find no
/// room.
[[gnu::noinline, gnu::no_sanitize_address]] void descend_under_signals(int depth) {
  volatile char frame[64];
  frame[0] = 1;
  ::kill(getpid(), SIGUSR1);
  if (signals_seen != depth) _exit(earlier_handlers_code);
  if (depth < 1'000'000) descend_under_signals(depth + 1);
  frame[1] = frame[0];
}

BOOST_AUTO_TEST_CASE(a_signal_that_finds_no_room_on_the_stack_is_an_overflow) {
  check_reported(with_reports([] {
    std::signal(SIGUSR1, [](int) { signals_seen = signals_seen + 1; });
    run_diver([] { descend_under_signals(1); });
  }));
}

BOOST_AUTO_TEST_CASE(a_wild_pointer_is_no_overflow) {
  check_plain_fault(with_reports([] {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): on x86-64 this fault comes without an address
    run_diver([] { *reinterpret_cast<volatile char*>(std::uintptr_t{0xdead} << 48) = 1; });
  }));
}

BOOST_AUTO_TEST_CASE(turned_off_the_guard_still_stops_the_program) {
  check_plain_fault(with_reports([] {
    hf::report_stack_overflow(false);
    run_diver();
  }));
}

BOOST_AUTO_TEST_CASE(turning_it_off_puts_the_earlier_handler_back_and_it_can_be_turned_on_again) {
  check_reported(with_reports([] {
    run_diver([] {});
    hf::report_stack_overflow(false);
    if (std::signal(SIGSEGV, SIG_DFL) != SIG_DFL) return;
    hf::report_stack_overflow(true);
    run_diver();
  }));
}

BOOST_AUTO_TEST_SUITE_END()
