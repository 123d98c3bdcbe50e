#include "../support/example.hpp"

BOOST_AUTO_TEST_SUITE(machine_shop)

using testing::agrees_with;
using testing::example_results;

// Four machines, two repairers, a ratio of 1/2: 0 to 4 down weigh 16, 32, 24, 12 and 3, of 87.
BOOST_AUTO_TEST_CASE(without_shifts_the_repairs_are_the_finite_source_queue) {
  const auto shop =
      example_results("machine_shop", "--no-shifts --repairers 2 --time-to-failure 8 --gap 5 --until 100000");
  for (const auto& [name, exact] : {std::pair{"machines.down", 128.0 / 87},
                                    {"repairers.queue_length", 18.0 / 87},
                                    {"repairers.utilization", 55.0 / 87},
                                    {"machines.downtime", 4 * 128.0 / 110}}) {
    BOOST_CHECK_CLOSE(shop[name].theory.value(), exact, 1e-9);
    BOOST_CHECK(agrees_with(shop[name], exact, 0.03));
  }
}

// One machine at a load of 0.2 from rush orders and 0.3 from others: by preemptive priority they take
// 1 / 0.8 and 1 / (0.8 * 0.5).
BOOST_AUTO_TEST_CASE(rush_orders_preempt_and_the_others_resume) {
  const auto shop = example_results(
      "machine_shop",
      "--no-breakdowns --machines 1 --gap 2 --work 1 --rush 0.4 --patience unlimited --until 60000");
  BOOST_CHECK(agrees_with(shop["rush_lead_time"], 1.25));
  BOOST_CHECK(agrees_with(shop["lead_time"], 2.5, 0.03));
}

// M/M/1 with a fixed patience t, at a load of 1, loses the share 1 / (2 + t) (Barrer).
BOOST_AUTO_TEST_CASE(impatient_orders_are_lost_as_theory_says) {
  const auto shop = example_results(
      "machine_shop", "--no-breakdowns --machines 1 --work 1 --rush 0 --patience 3 --until 40000");
  BOOST_CHECK(agrees_with(shop["orders_lost"], 0.2));
}

// With instant repairs by day, a machine that fails within the 8 hours of night is down for the rest of them.
BOOST_AUTO_TEST_CASE(machines_that_fail_at_night_wait_for_the_morning) {
  const auto shop = example_results("machine_shop", "--time-to-repair 1e-9 --gap 100 --until 200000");
  const double hours_down_a_night = 8 - 40 * (1 - std::exp(-8.0 / 40));
  BOOST_CHECK(agrees_with(shop["machines.down"], 4 * hours_down_a_night / 24));
  BOOST_CHECK(!shop["machines.down"].theory);
}

BOOST_AUTO_TEST_CASE(leaving_breakdowns_out_draws_no_warning) {
  const auto printed = testing::run_example("machine_shop", "--no-breakdowns");
  BOOST_CHECK(testing::mentions(printed.out, {"Ordinary orders lost", "±"}));
  BOOST_CHECK(!testing::mentions(printed.out, {"WARNING"}));
}

BOOST_AUTO_TEST_SUITE_END()
