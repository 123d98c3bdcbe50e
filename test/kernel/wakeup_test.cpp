#include <exception>

#include "scene.hpp"

BOOST_FIXTURE_TEST_SUITE(interrupts_as_results, testing::Scene)

std::string how_it_ended(const hf::Wakeup& wakeup) {
  if (!wakeup.interrupted()) return wakeup.expired() ? "expired" : "done";
  return fmt::format("{},{}", wakeup.interrupt().cause(), wakeup.interrupt().time_left());
}

BOOST_AUTO_TEST_CASE(each_call_gives_an_interrupt_its_deadline_or_its_end) {
  const auto no = [] { return false; };
  const auto worker = sim.spawn("worker", [&] {
    say(how_it_ended(hf::hold(10, hf::or_interrupt)));
    say(how_it_ended(hf::passivate(hf::or_interrupt)));
    say(how_it_ended(hf::wait_until(no, hf::within(5), hf::or_interrupt)));
    say(how_it_ended(hf::passivate(hf::within(1), hf::or_interrupt)));
    say(how_it_ended(hf::hold_until(6, hf::or_interrupt)));
    say(how_it_ended(hf::wait_until(hf::tracked, no, hf::within(1), hf::or_interrupt)));
    say(how_it_ended(hf::wait_until([] { return true; }, hf::or_interrupt)));
  });
  play([&] {
    for (const char* cause : {"a", "b", "c"}) {
      hf::hold(1);
      hf::interrupt(worker, cause);
    }
  });
  BOOST_CHECK_EQUAL(log, "a,9@1 b,0@2 c,4@3 expired@4 done@6 expired@7 done@7");
}

BOOST_AUTO_TEST_CASE(an_ignored_interrupt_fails_the_run) {
  hf::interrupt(sim.spawn("careless", [] { static_cast<void>(hf::hold(1, hf::or_interrupt).preempted()); }));
  BOOST_CHECK(run_fails({"careless", "ignored"}));
}

BOOST_AUTO_TEST_CASE(it_can_be_thrown_after_all) {
  hf::interrupt(sim.spawn("worker", [] { hf::hold(1, hf::or_interrupt).rethrow(); }), "fire");
  BOOST_CHECK(run_fails<hf::Interrupted>({"worker at time 0: interrupted because of fire; catch"}));
}

BOOST_AUTO_TEST_CASE(asking_for_what_is_not_there_is_an_error) {
  play([] {
    const hf::Wakeup wakeup = hf::hold(1, hf::or_interrupt);
    BOOST_CHECK(testing::refuses([&] { wakeup.interrupt(); }, {"not interrupted"}));
    BOOST_CHECK(testing::refuses([&] { wakeup.preemption(); }, {"not preempted"}));
  });
}

BOOST_AUTO_TEST_CASE(a_kill_still_unwinds_as_an_exception_does) {
  const auto victim = sim.spawn("victim", [&] {
    const testing::AtExit last{[&] { say(std::to_string(std::uncaught_exceptions())); }};
    try {
      throw 1;
    } catch (int) {
      try {
        say(how_it_ended(hf::hold(5, hf::or_interrupt)));
      } catch (const std::exception&) {
        say("caught");
      } catch (...) {
        say(std::to_string(std::uncaught_exceptions()));
        std::rethrow_exception(std::current_exception());
      }
    }
  });
  play([&] { hf::kill(victim); });
  BOOST_CHECK_EQUAL(log, "0@0 1@0");
  BOOST_CHECK_EQUAL(std::uncaught_exceptions(), 0);
}

BOOST_AUTO_TEST_SUITE_END()
