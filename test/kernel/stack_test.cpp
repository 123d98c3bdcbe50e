// The supply of stacks: many, small, recycled, and refused.

#include <sys/resource.h>

#include <cstring>
#include <fstream>
#include <stdexcept>
#include "base/sanitizers.hpp"
#include "coroutine/system.hpp"

#include "child.hpp"
#include "scene.hpp"

BOOST_FIXTURE_TEST_SUITE(stacks, testing::Scene)

namespace system = hf::detail::system;
using testing::in_child;
using testing::mentions;

// A sanitizer needs too much memory for each stack, and dies itself when mappings run out.
boost::test_tools::assertion_result unsanitized(boost::unit_test::test_unit_id /*test*/) {
  return !hf::detail::under_address_sanitizer() && !hf::detail::under_thread_sanitizer();
}

boost::test_tools::assertion_result under_asan(boost::unit_test::test_unit_id /*test*/) {
  return hf::detail::under_address_sanitizer();
}

long mapping_limit() {
  long limit = 0;
  std::ifstream{"/proc/sys/vm/max_map_count"} >> limit;
  return limit;
}

/// Has `count` processes hold at once, and throws unless all of them then finish.
void crowd(long count, hf::StackGuard guard) {
  hf::Simulation own;
  own.set_stack_guard(guard);
  long finished = 0;
  for (long i = 0; i < count; ++i) {
    own.spawn("sleeper", [&] {
      hf::hold(1);
      ++finished;
    });
  }
  own.run();
  if (finished != count) throw std::logic_error{"some did not finish"};
}

void check_names_the_limit(const testing::Ending& ending) {
  BOOST_CHECK_EQUAL(ending.exit_code, 1);
  BOOST_CHECK(mentions(ending.errors, {"vm.max_map_count", "Linux 6.13", "StackGuard::none"}));
}

BOOST_AUTO_TEST_CASE(two_hundred_thousand_processes_run_or_the_limit_is_named,
                     *boost::unit_test::precondition(unsanitized)) {
  char* page = system::map_stacks(system::page_size());
  const bool cheap_guards = system::install_guard_marker(page, system::page_size());
  system::unmap_stacks(page, system::page_size());

  const auto ending = in_child([] { crowd(200'000, hf::StackGuard::automatic); });
  if (!cheap_guards && mapping_limit() < 400'000) return check_names_the_limit(ending);
  BOOST_CHECK_MESSAGE(ending.exit_code == 0, ending.errors);
}

// Some systems allow so many mappings that using them up would take gigabytes.
boost::test_tools::assertion_result mappings_are_few(boost::unit_test::test_unit_id test) {
  return unsanitized(test) && mapping_limit() < 300'000;
}

BOOST_AUTO_TEST_CASE(the_mprotect_fallback_names_its_limit_and_the_way_out_works,
                     *boost::unit_test::precondition(mappings_are_few)) {
  check_names_the_limit(in_child([] { crowd(mapping_limit() / 2 + 1, hf::StackGuard::mprotect); }));
  BOOST_CHECK_EQUAL(in_child([] { crowd(mapping_limit() / 2 + 1, hf::StackGuard::none); }).exit_code, 0);
}

BOOST_AUTO_TEST_CASE(the_mprotect_fallback_runs_a_modest_crowd) {
  BOOST_CHECK_NO_THROW(crowd(500, hf::StackGuard::mprotect));
}

void limit_address_space() {
  rlim_t pages = 0;
  std::ifstream{"/proc/self/statm"} >> pages;
  const rlim_t bytes = pages * system::page_size() + (rlim_t{256} << 20);
  const rlimit limit{bytes, bytes};
  setrlimit(RLIMIT_AS, &limit);
}

// qemu-user accepts the limit and ignores it.
boost::test_tools::assertion_result address_space_can_be_limited(boost::unit_test::test_unit_id test) {
  const auto probe = [] {
    limit_address_space();
    if (system::map_stacks(std::size_t{1} << 30) != nullptr) throw std::runtime_error{"no limit"};
  };
  return unsanitized(test) && in_child(probe).exit_code == 0;
}

BOOST_AUTO_TEST_CASE(a_refused_stack_is_an_error_and_the_run_can_go_on,
                     *boost::unit_test::precondition(address_space_can_be_limited)) {
  const auto ending = in_child([] {
    limit_address_space();
    Scene scene;
    const auto glutton = scene.sim.spawn({.name = "glutton", .stack_size = std::size_t{1} << 30}, [] {});
    if (!scene.run_fails({"glutton", "refused memory"})) return;
    hf::kill(glutton);
    if (scene.play([] { hf::hold(1); }).time == 1) crowd(20'000, hf::StackGuard::automatic);
  });
  BOOST_CHECK_EQUAL(ending.exit_code, 1);
  BOOST_CHECK(mentions(ending.errors, {"sleeper", "refused memory", "ulimit -v", "set_stack_size"}));
}

/// Fills a frame, suspends, and gives whether the frame is as it was.
template <std::size_t Size>
[[gnu::noinline]] bool frame_survives_a_hold(char mark) {
  char frame[Size];
  char* volatile opaque = frame;
  std::memset(opaque, mark, Size);
  hf::hold(1);
  return std::string_view{opaque, Size}.find_first_not_of(mark) == std::string_view::npos;
}

BOOST_AUTO_TEST_CASE(a_process_gets_the_stack_that_it_or_its_simulation_asks_for) {
  int intact = 0;
  sim.spawn("usual", [&] { intact += frame_survives_a_hold<100'000>('a'); });
  sim.spawn({.stack_size = 1 << 20}, [&] { intact += frame_survives_a_hold<900'000>('b'); });
  sim.set_stack_size(600'001);
  sim.spawn("odd", [&] { intact += frame_survives_a_hold<500'000>('c'); });
  sim.run();
  BOOST_CHECK_EQUAL(intact, 3);
}

BOOST_AUTO_TEST_CASE(the_smallest_stack_has_room_for_an_error_and_for_a_kill,
                     *boost::unit_test::precondition(unsanitized)) {
  const auto ending = in_child([] {
    hf::Simulation own;
    own.set_stack_size(std::size_t{16} * 1024);
    own.spawn("sleeper", [] { hf::passivate(); });
    own.spawn("small", [] { hf::hold(-1); });
    own.run();
  });
  BOOST_CHECK(mentions(ending.errors, {"small", "negative"}));
}

BOOST_AUTO_TEST_CASE(ten_thousand_processes_are_thrown_through_killed_and_recycled) {
  int interrupted = 0;
  int unwound = 0;
  const auto victim = [&] {
    const testing::AtExit farewell{[&] { ++unwound; }};
    try {
      frame_survives_a_hold<300>('a');
    } catch (const hf::Interrupted&) {
      ++interrupted;
      frame_survives_a_hold<700>('b');
    }
  };
  play([&] {
    for (int i = 0; i < 10'000; ++i) {
      const auto process = sim.spawn("victim", victim);
      if (i % 2 == 0) hf::interrupt(process);
      hf::hold(0.25);
      if (i % 3 != 0) hf::kill(process);
    }
  });
  BOOST_CHECK_EQUAL(interrupted, 5000);
  BOOST_CHECK_EQUAL(unwound, 10'000);
}

BOOST_AUTO_TEST_CASE(address_sanitizer_still_sees_an_overrun_on_a_recycled_stack,
                     *boost::unit_test::precondition(under_asan)) {
  const auto ending = in_child([] {
    Scene scene;
    scene.play([] { hf::kill(hf::current()); });
    scene.play([] {
      char frame[32];
      char* volatile opaque = frame;
      hf::hold(1);
      opaque[sizeof frame] = 1;
    });
  });
  BOOST_CHECK(mentions(ending.errors, {"stack-buffer-overflow"}));
}

BOOST_AUTO_TEST_SUITE_END()
