#include <fmt/format.h>

#include <holdfast/random/stream.hpp>

#include "../support/example.hpp"
#include "../support/historic.hpp"

BOOST_FIXTURE_TEST_SUITE(car_wash_program, testing::Scratch)

using testing::example_results;
using testing::rounds_to;

std::string both_versions_of(const std::string& file) {
  return "--written-with processes,events --replications 1 --replay " + testing::shell_word(file);
}

BOOST_AUTO_TEST_CASE(both_versions_give_helsgauns_figures) {
  testing::JavaRandom generator{5};
  holdfast::Stream gaps{generator};
  std::string cars = "arrival\n";
  for (double time = 0; time <= 200; time += gaps.exponential(holdfast::mean(11)))
    cars += fmt::format("{}\n", time);

  for (const auto& [washers, figure] : {std::pair{"1", 30.2177}, {"2", 10.7414}}) {
    const auto study =
        example_results("car_wash", both_versions_of(file("cars.csv", cars)) + " --washers " + washers);
    BOOST_REQUIRE_EQUAL(study.scenarios.size(), 2U);
    for (const auto& version : study.scenarios) {
      BOOST_CHECK(rounds_to(version["cars"], 22, 9));
      BOOST_CHECK(rounds_to(version["time_in_system"], figure, 4));
    }
  }
}

// Of three cars at 0, one is washed, one waits and one drives on. At 10 the line has a place again, for one
// of two. Those washed are clean at 10, 20 and 30.
BOOST_AUTO_TEST_CASE(a_full_line_turns_cars_away) {
  const auto study = example_results(
      "car_wash", both_versions_of(file("cars.csv", "arrival\n0\n0\n0\n10\n10\n")) + " --places 1");
  for (const auto& version : study.scenarios) {
    BOOST_CHECK(rounds_to(version["turned_away"], 0.4, 9));
    BOOST_CHECK(rounds_to(version["time_in_system"], (10 + 20 + 20) / 3.0, 9));
  }
}

// At 15 one car has left, one is being washed and one waits.
BOOST_AUTO_TEST_CASE(a_run_that_is_cut_short_counts_the_cars_that_are_left) {
  const auto study =
      example_results("car_wash", both_versions_of(file("cars.csv", "arrival\n0\n0\n0\n")) + " --until 15");
  for (const auto& version : study.scenarios) BOOST_CHECK(rounds_to(version["present"], 2, 9));
}

BOOST_AUTO_TEST_CASE(the_versions_agree_on_random_days) {
  const auto study =
      example_results("car_wash", "--written-with processes,events --washers 2 --gap 4 --places 3");
  for (const char* name : {"cars", "turned_away", "time_in_system"}) {
    BOOST_CHECK_GT(study[name].mean.value(), 0);
    BOOST_CHECK(study.scenarios.at(1)[name].mean == study[name].mean);
  }
}

// Erlang's loss formula holds for any washing time: with one washer it is load / (1 + load).
BOOST_AUTO_TEST_CASE(with_no_places_it_is_erlangs_loss_system) {
  BOOST_CHECK(testing::agrees_with(
      example_results("car_wash", "--places 0 --closing 100000 --replications 10")["turned_away"],
      10.0 / 21));
}

BOOST_AUTO_TEST_SUITE_END()
