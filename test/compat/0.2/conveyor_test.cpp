#include <boost/test/unit_test.hpp>
#include <holdfast/processes.hpp>
#include <utility>

BOOST_AUTO_TEST_SUITE(conveyors_0_2)

namespace hf = holdfast;

BOOST_AUTO_TEST_CASE(a_box_rides_two_belts_and_waits_for_the_packer) {
  hf::Simulation sim;
  hf::Resource motor{sim, "motor", 1};
  hf::Resource packer{sim, "packer", 1};
  const hf::ConveyorOptions options{
      .length = 6, .speed = 2, .accumulating = false, .motor = &motor, .from = "dock", .to = "corner"};
  hf::Conveyor feeder{sim, "feeder", options};
  hf::Conveyor buffer{sim, "buffer", {.length = 4, .speed = 2}};
  sim.spawn("box", [&] {
    hf::Ride ride = feeder.ride(1.5);
    ride = buffer.board(1.5);
    BOOST_CHECK(feeder.size() == 0 && buffer.size() == 1 && buffer.load().value == 1);
    BOOST_CHECK(!ride.reach_end(hf::within(1)));
    BOOST_CHECK_EQUAL(ride.position(), 2);
    ride.reach_end();
    packer.use(5);
    ride.leave();
  });
  sim.run();
  BOOST_CHECK_EQUAL(sim.now(), 10);
  BOOST_CHECK(feeder.stay().mean() == 3.0 && buffer.blocked() == 0.5);
  BOOST_CHECK_CLOSE(feeder.occupancy().value(), 0.25 * 0.3, 1e-9);
  BOOST_CHECK_EQUAL(feeder.entry().queue().entries, 1U);
  feeder.reset_statistics();
  BOOST_CHECK(!feeder.blocked());
}

BOOST_AUTO_TEST_CASE(a_ride_has_a_deadline_and_a_belt_reports) {
  hf::Simulation sim;
  hf::Conveyor belt{sim, "belt", {.length = 10, .speed = 1}};
  sim.spawn("loader", [&] {
    belt.ride();
    const hf::Attempt<hf::Ride> late = belt.ride(1, hf::within(5));
    hf::Ride first = belt.board();
    const hf::Attempt<hf::Ride> second = belt.board(1, hf::within(0.5));
    BOOST_CHECK(late.expired() && second.expired());
    sim.spawn("box", [ride = std::move(first)]() mutable { ride.reach_end(); });
  });
  sim.run();
  BOOST_CHECK_EQUAL(sim.now(), 25);
  BOOST_CHECK_EQUAL(hf::figures(sim).front().name, "belt.occupancy");
  belt.leave_out_of_report();
  BOOST_CHECK(hf::figures(sim).empty());
}

BOOST_AUTO_TEST_SUITE_END()
