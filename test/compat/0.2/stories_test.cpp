#include "../common.hpp"

BOOST_AUTO_TEST_SUITE(stories_and_wakeups)

BOOST_AUTO_TEST_CASE(a_story_rests_and_has_a_preemption_as_its_result) {
  hf::Simulation sim;
  hf::Resource bed{sim, "bed", 1};
  double left = 0;
  sim.spawn("sleeper", [&]() -> hf::Story {
    const hf::OrInterrupt tag = hf::or_interrupt;
    const hf::Claim claim = bed.acquire();
    hf::Wakeup wakeup = co_await hf::rest(10, tag);
    BOOST_CHECK(wakeup.interrupted() && wakeup.preempted() && !wakeup.expired());
    BOOST_CHECK_EQUAL(wakeup.preemption().resource(), "bed");
    left = wakeup.interrupt().time_left();
    BOOST_CHECK_THROW(wakeup.rethrow(), hf::Preempted);
  });
  sim.spawn({.priority = 1}, [&] {
    BOOST_CHECK(!hf::hold(3, hf::or_interrupt).interrupted());
    bed.use({.duration = 1, .preempt = true});
  });
  sim.run();
  BOOST_CHECK_EQUAL(left, 7);
  static_assert(std::is_class_v<hf::Story::promise_type>);
}

BOOST_AUTO_TEST_SUITE_END()
