// Classes, attributes, further measures, stays, named waits and the entity log.
#include <algorithm>
#include <holdfast/study.hpp>

#include "../../support/check.hpp"
#include "../../support/scratch.hpp"

BOOST_AUTO_TEST_SUITE(classes)

namespace hf = holdfast;

BOOST_AUTO_TEST_CASE(a_process_has_a_class_and_attributes) {
  hf::Simulation sim;
  const hf::Ref<hf::Process> patient = sim.spawn("patient", [] {});
  BOOST_CHECK_EQUAL(patient->class_name(), "patient");
  patient->set_class("urgent");
  patient->set_attribute("age", 71);
  patient->set_attribute("region", "north");
  BOOST_CHECK_EQUAL(patient->class_name(), "urgent");
  BOOST_CHECK_EQUAL(patient->attribute("age"), 71);
  BOOST_CHECK_EQUAL(patient->attribute_text("region"), "north");
  BOOST_CHECK(testing::refuses([&] { patient->attribute("region"); }, {"attribute_text"}));
  BOOST_CHECK(testing::refuses([&] { patient->attribute("height"); }, {"set_attribute"}));
}

BOOST_AUTO_TEST_CASE(a_measure_adds_figures_and_an_object_can_be_left_out) {
  hf::Simulation sim;
  hf::Tally tally{sim, "stay", hf::Dimension::time};
  hf::NamedWait gate{sim, "gate"};
  hf::Pool crew{sim, "crew"};
  crew.add("Ann");
  static_cast<hf::Measured&>(crew).leave_out_of_report();
  hf::Pool spare{sim, "crew of spares"};
  spare.leave_out_of_report();
  crew.add("Bob");
  const hf::MeasureOptions options{.by = {"class"}, .within = {4}, .percentiles = {90}, .classes = {"ship"}};
  hf::measure(sim, "stay", options);
  hf::measure(sim, "gate.queue_length", {.up_to = 1});
  for (const double opens : {2, 9}) {
    sim.spawn("ship", [&, opens] {
      hf::Stay stay{tally};
      gate.wait_until([&] { return hf::now() >= opens; });
      BOOST_CHECK_EQUAL(stay.finish(), opens);
    });
  }
  sim.run_until(2);
  sim.run_until(5);
  const auto all = hf::figures(sim);
  BOOST_CHECK(std::ranges::none_of(all, [](const auto& one) { return one.name.starts_with("crew"); }));
  const auto p90 = std::ranges::find(all, "stay.p90.by_class.ship", &hf::Figure::name);
  BOOST_REQUIRE(p90 != all.end());
  BOOST_CHECK(p90->pooled && p90->quantile == 0.9 && p90->value == 2);
  BOOST_CHECK(p90->unfinished == 1 && p90->unfinished_time == 5);
}

BOOST_AUTO_TEST_CASE(a_study_logs_the_rows_of_a_run_that_knows_its_scenario) {
  const testing::Scratch folder;
  hf::Study study{"study"};
  study.parameter("beds", 1);
  const auto model = [](hf::Run& run) {
    hf::log_row(run.sim(), "scenario", run.scenario());
    hf::log_row(run.sim(), "cost", 2.5);
    run.simulate();
  };
  const hf::StudyOptions options{.grid = {{"beds", {1, 2}}}, .log = folder.path("log.csv")};
  BOOST_CHECK(study.run(options, model).ok());
  BOOST_CHECK(
      testing::mentions(testing::contents_of(folder.path("log.csv")), {",beds=2,{}", ",noted,,2.5,"}));
}

BOOST_AUTO_TEST_SUITE_END()
