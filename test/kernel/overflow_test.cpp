// The guard at the end of a stack, and the handler that reports it. Each case dies, so runs in a child.

#include <unistd.h>

#include <csignal>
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
