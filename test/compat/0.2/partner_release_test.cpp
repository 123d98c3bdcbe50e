// A co-opted process can be released for a later time.
#include <holdfast/holdfast.hpp>
#include <string>
#include <vector>

#include "../../support/check.hpp"

BOOST_AUTO_TEST_SUITE(partner_release)

namespace hf = holdfast;

struct Ferry {
  void arrive(const std::string& name) {
    log += name + '@' + std::to_string(static_cast<int>(hf::now())) + ' ';
  }

  hf::Simulation sim;
  hf::Rendezvous<> ramp{sim, "ramp"};
  std::string log;
  hf::Ref<> car = sim.spawn("car", [this] {
    try {
      arrive(ramp.wait(hf::within(1)) ? "car" : "late");
    } catch (const hf::Interrupted& call) {
      BOOST_CHECK_EQUAL(call.time_left(), call.cause() == "driving" ? 3 : 0);
      arrive("called");
    }
  });
};

BOOST_FIXTURE_TEST_CASE(a_delayed_release_outlasts_the_leader_and_the_deadline, Ferry) {
  sim.spawn("ferry", [&] {
    auto aboard = ramp.coopt();
    hf::hold(10);
    aboard.release(hf::delay(5));
    BOOST_CHECK(!aboard.held());
    BOOST_CHECK(aboard->event_time() == 15);
    aboard.release(hf::delay(1));
    arrive("ferry");
  });
  BOOST_CHECK_EQUAL(sim.run().blocked, 0U);
  BOOST_CHECK_EQUAL(log, "ferry@10 car@15 ");
  BOOST_CHECK_EQUAL(ramp.line().entries, 1U);
  BOOST_CHECK_EQUAL(ramp.line().gave_up, 0U);
  BOOST_CHECK(sim.warnings().empty());
}

BOOST_FIXTURE_TEST_CASE(at_a_tie_the_partner_has_the_place_of_the_call, Ferry) {
  sim.spawn("ferry", [&] {
    auto aboard = ramp.coopt();
    sim.schedule(hf::at(5), [&] { arrive("earlier"); });
    aboard.release(hf::at(5));
    hf::hold(5);
    arrive("ferry");
  });
  sim.run();
  BOOST_CHECK_EQUAL(log, "earlier@5 car@5 ferry@5 ");
}

BOOST_FIXTURE_TEST_CASE(a_direct_release_runs_the_partner_at_once, Ferry) {
  sim.spawn("ferry", [&] {
    ramp.coopt().release(hf::delay(0, hf::prior));
    arrive("ferry");
  });
  sim.run();
  BOOST_CHECK_EQUAL(log, "car@0 ferry@0 ");
}

BOOST_FIXTURE_TEST_CASE(a_bad_time_is_refused_and_the_partner_is_kept, Ferry) {
  sim.spawn("ferry", [&] {
    auto aboard = ramp.coopt();
    BOOST_CHECK(testing::refuses([&] { aboard.release(hf::delay(-1)); }, {"negative"}));
    BOOST_CHECK(aboard.held());
    hf::hold(2);
  });
  sim.run();
  BOOST_CHECK_EQUAL(log, "car@2 ");
}

BOOST_FIXTURE_TEST_CASE(the_delay_can_be_interrupted_like_a_hold, Ferry) {
  sim.spawn("ferry", [&] { ramp.coopt().release(hf::delay(5)); });
  sim.schedule(hf::at(2), [&] { hf::interrupt(car, "driving"); });
  BOOST_CHECK_EQUAL(sim.run().time, 2);
  BOOST_CHECK_EQUAL(log, "called@2 ");
}

BOOST_FIXTURE_TEST_CASE(a_partner_that_was_interrupted_is_left_alone, Ferry) {
  sim.spawn("ferry", [&] {
    auto aboard = ramp.coopt();
    hf::interrupt(car);
    aboard.release(hf::delay(5));
  });
  BOOST_CHECK_EQUAL(sim.run().time, 0);
  BOOST_CHECK_EQUAL(log, "called@0 ");
}

BOOST_FIXTURE_TEST_CASE(a_whole_load_drives_off_one_by_one, Ferry) {
  std::vector<double> ashore;
  for (int i = 0; i < 500; ++i) {
    sim.spawn("truck", [&] {
      ramp.wait();
      ashore.push_back(hf::now());
    });
  }
  sim.spawn("ferry", [&] {
    for (double gap = 0; !ramp.empty(); ++gap) ramp.coopt().release(hf::delay(gap));
  });
  sim.run();
  BOOST_REQUIRE_EQUAL(ashore.size(), 500U);
  for (double expected = 1; const double time : ashore) BOOST_CHECK_EQUAL(time, expected++);
}

BOOST_AUTO_TEST_SUITE_END()
