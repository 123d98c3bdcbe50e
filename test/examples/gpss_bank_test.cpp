#include <fmt/format.h>

#include <functional>
#include <holdfast/holdfast.hpp>

#include "../support/check.hpp"
#include "../support/historic.hpp"

// The bank of test/sync/published_test.cpp, to show that its clock tells two rules of order apart.
BOOST_AUTO_TEST_SUITE(gpss_bank)

namespace hf = holdfast;

std::string closing_time(bool releaser_gives_way) {
  hf::Simulation sim;
  testing::GpssRandom generator;
  hf::Stream draws{generator};
  hf::Resource first{sim, "A", 1};
  hf::Resource second{sim, "B", 2};
  hf::Resource third{sim, "C", 3};
  const auto serve = [&](hf::Resource& desk, double low, double high) {
    auto turn = desk.acquire();
    hf::hold(draws.uniform(low, high));
    turn.release();
    if (releaser_gives_way) hf::hold(0);
  };
  int to_go = 50;
  std::function<void()> customer;
  const auto expect_customer = [&] {
    hf::activate(sim.create("customer", customer), hf::delay(draws.uniform(3, 5)));
  };
  customer = [&] {
    expect_customer();
    serve(first, 2, 8);
    serve(second, 4, 6);
    serve(third, 6, 14);
    if (--to_go == 0) sim.stop();
  };
  expect_customer();
  sim.run();
  return fmt::format("{:.4f}", sim.now());
}

BOOST_AUTO_TEST_CASE(the_published_clock_needs_the_releaser_to_move_before_the_waiter) {
  BOOST_CHECK_EQUAL(closing_time(false), "279.4492");
  BOOST_CHECK_EQUAL(closing_time(true), "266.5119");
}

BOOST_AUTO_TEST_SUITE_END()
