#include "../support/example.hpp"

BOOST_AUTO_TEST_SUITE(loading_dock)

using testing::example_results;
using testing::mentions;
using testing::rounds_to;
using testing::run_example;

std::string replay() { return "--replay " + testing::example_data("loading_dock.csv"); }

// The count of `metric` rises by one within half a unit of the fourth decimal of each of `times`.
void check_steps(const char* metric, std::initializer_list<double> times) {
  int count = 0;
  for (const double time : times) {
    BOOST_CHECK(rounds_to(
        example_results("loading_dock", replay() + " --until " + std::to_string(time - 5e-5))[metric], count,
        9));
    ++count;
    BOOST_CHECK(rounds_to(
        example_results("loading_dock", replay() + " --until " + std::to_string(time + 5e-5))[metric], count,
        9));
  }
}

BOOST_AUTO_TEST_CASE(the_replay_gives_the_worked_figures) {
  const auto yard = example_results("loading_dock", replay() + " --until 556");
  BOOST_CHECK(rounds_to(yard["turned_away"], 2.0 / 16, 9));
  BOOST_CHECK(rounds_to(yard["dock.entries"], 12, 9));
  BOOST_CHECK(rounds_to(yard["dock.wait"], 39.5976, 4));
  BOOST_CHECK(rounds_to(yard["dock.queue_length"], 0.88571, 5));
  BOOST_CHECK(rounds_to(yard["dock.utilization"], 0.93728, 5));
  BOOST_CHECK(!yard["dock.wait"].theory);
}

BOOST_AUTO_TEST_CASE(trucks_leave_at_the_worked_times) {
  check_steps("trucks_served", {102.7922, 104.5846, 185.4138, 191.3085, 323.4866, 350.7234, 355.1499,
                                427.5687, 468.7651, 479.8354, 545.3970});
}

BOOST_AUTO_TEST_CASE(the_eighth_and_the_twelfth_truck_are_turned_away) {
  check_steps("dock.balked", {320.4662, 418.6164});
}

BOOST_AUTO_TEST_CASE(it_says_when_the_table_and_the_run_differ_in_length) {
  BOOST_CHECK(mentions(run_example("loading_dock", replay()).out, {"last arrival is at time 551"}));
  BOOST_CHECK(
      mentions(run_example("loading_dock", replay() + " --until 100").out, {"2 of the table's 16 rows"}));
}

void check_theory(const holdfast::MetricResult& metric, double exact, double last_digit) {
  BOOST_CHECK_SMALL(metric.theory.value() - exact, last_digit / 2);
  BOOST_CHECK(testing::agrees_with(metric, exact, 0.04));
}

BOOST_AUTO_TEST_CASE(a_long_run_agrees_with_m_m_1_3) {
  const auto yard = example_results("loading_dock", "--until 600000 --warmup 2000 --replications 20");
  check_theory(yard["turned_away"], 0.44252, 1e-5);
  check_theory(yard["dock.utilization"], 1 - 0.10804, 1e-5);
  check_theory(yard["trucks_in_yard"], 2.05359, 1e-5);
  check_theory(yard["dock.queue_length"], 1.16162, 1e-5);
  check_theory(yard["dock.wait"], 62.512, 1e-3);
  check_theory(yard["time_in_yard"], 110.512, 1e-3);

  // The four shares of time follow from those figures, as Lq = P2 + 2 P3.
  const double full = yard["turned_away"].theory.value();
  const double two = yard["dock.queue_length"].theory.value() - 2 * full;
  BOOST_CHECK_SMALL(two - 0.27658, 5e-6);
  BOOST_CHECK_SMALL(yard["dock.utilization"].theory.value() - two - full - 0.17286, 5e-6);
}

BOOST_AUTO_TEST_CASE(other_yards_agree_with_erlangs_formulas) {
  const std::string load_of_two =
      "--docks 3 --unloading-rate 1 --until 600000 --warmup 2000 --replications 30 ";
  check_theory(example_results("loading_dock", load_of_two + "--room 0")["turned_away"], 4.0 / 19, 1e-9);
  check_theory(example_results("loading_dock", load_of_two + "--room unlimited")["dock.wait"], 60 * 4.0 / 9,
               1e-9);
}

BOOST_AUTO_TEST_CASE(with_unlimited_room_it_says_that_the_queue_never_settles) {
  const auto printed = run_example("loading_dock", "--room unlimited");
  BOOST_CHECK_EQUAL(printed.status, 0);
  BOOST_CHECK(mentions(printed.out, {"never settles", "without bound"}));
  const auto usual = run_example("loading_dock");
  BOOST_CHECK(mentions(usual.out, {"theory", "44.25%", "Wait for a dock (minutes)"}));
  BOOST_CHECK(!mentions(usual.out, {"never settles"}));
}

BOOST_AUTO_TEST_CASE(a_bad_flag_is_named) {
  for (const auto& [flags, name] :
       {std::pair{"--room=-1", "room"}, {"--room 1.5", "room"}, {"--arrival-rate 0", "arrival"}}) {
    const auto printed = run_example("loading_dock", flags);
    BOOST_CHECK_EQUAL(printed.status, 2);
    BOOST_CHECK(mentions(printed.err, {name}));
  }
}

BOOST_AUTO_TEST_SUITE_END()
