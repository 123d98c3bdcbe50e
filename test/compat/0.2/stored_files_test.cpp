#include "clinic_study.hpp"

// The files in stored/0.2 are as version 0.2.0 wrote them. Never write them again.
BOOST_AUTO_TEST_SUITE(stored_by_0_2)

std::string stored(const std::string& name) {
  return testing::contents_of(testing::source_path("test/compat/stored/0.2/" + name));
}

BOOST_AUTO_TEST_CASE(every_line_of_stored_results_is_read_and_written_again) {
  for (const char* name : {"decision.json", "search.json", "effects.json", "sensitivity.json"}) {
    const std::string written = hf::to_json(hf::from_json(stored(name)));
    std::istringstream lines{stored(name)};
    std::size_t place = 0;
    for (std::string line; std::getline(lines, line);) {
      if (line.ends_with(',')) line.pop_back();
      place = written.find(line, place);
      BOOST_REQUIRE_MESSAGE(place != std::string::npos, name << ": " << line);
    }
  }
}

// By Erlang's formula, the mean wait is 1.93 hours with two doctors and 0.16 with three.
BOOST_FIXTURE_TEST_CASE(a_decision_goes_on_from_its_stored_checkpoint, released::Clinic) {
  const std::string flags =
      "--doctors 2..3 --minimize doctors --require 'doctors.wait <= 0.5' --budget 40 --follow";
  const hf::Results fresh = hf::from_json(json_of(flags));
  runs = 0;
  const hf::Results loaded =
      hf::from_json(json_of(flags + " --checkpoint " + file("saved", stored("decision.checkpoint"))));
  BOOST_CHECK_LE(runs, 2);  // one a design, to see that this build agrees with the one that wrote it
  BOOST_CHECK_EQUAL(hf::to_text(loaded, hf::ReportDetail::all), hf::to_text(fresh, hf::ReportDetail::all));
  BOOST_CHECK_EQUAL(loaded.decision->parameters.at(0).text, "3");
  BOOST_CHECK_EQUAL(hf::from_json(stored("decision.json")).decision->parameters.at(0).text, "3");
}

BOOST_FIXTURE_TEST_CASE(pooled_figures_and_histograms_come_back_from_a_stored_checkpoint, released::Clinic) {
  const std::string flags = "--visit 'uniform(1, 2)' --replications 4 --histograms";
  const hf::Results fresh = hf::from_json(json_of(flags));
  runs = 0;
  const hf::Results loaded =
      hf::from_json(json_of(flags + " --checkpoint " + file("saved", stored("figures.checkpoint"))));
  BOOST_CHECK_LE(runs, 1);
  BOOST_CHECK_EQUAL(hf::to_text(loaded, hf::ReportDetail::all), hf::to_text(fresh, hf::ReportDetail::all));
  BOOST_CHECK(loaded["doctors.wait.p90"].mean && loaded["doctors.wait.within_1.by_class.patient"].mean);
}

BOOST_AUTO_TEST_SUITE_END()
