#include "../support/scratch.hpp"
#include "common.hpp"

BOOST_FIXTURE_TEST_SUITE(watching, testing::Scratch)

using testing::contents_of;

void send_two_to(hf::Resource& dock) {
  for (const char* name : {"truck", "van"}) dock.simulation().spawn(name, [&] { dock.use(2); });
}

BOOST_AUTO_TEST_CASE(a_run_is_traced_and_recorded) {
  const hf::WatchFilter filter{.from = 1, .to = 9, .names = {"van"}};
  filter.check();
  BOOST_CHECK(filter.covers(9) && !filter.covers(0) && filter.picks("van 2") && !filter.picks("vandal"));

  hf::Simulation sim;
  hf::Trace trace{sim, path("trace"), hf::TraceOptions{.filter = filter, .decimals = 1}};
  hf::Timeline timeline{sim, path("timeline"), hf::TimelineOptions{.filter = filter, .scale = 60}};
  hf::Recording recording{sim, hf::RecordingOptions{.filter = filter, .decimals = 1}};
  hf::Resource dock{sim, "quayside", 1};
  send_two_to(dock);
  sim.run();
  trace.close();
  timeline.close();
  recording.stop();

  BOOST_CHECK(trace.lines() > 0 && mentions(contents_of(path("trace")), {"4.0", "van", "quayside"}));
  BOOST_CHECK(mentions(contents_of(path("timeline")), {"traceEvents", "van"}));
  BOOST_CHECK(mentions(hf::to_html(recording, "Two vehicles", "minutes"), {"Two vehicles", "quayside"}));
  BOOST_CHECK(
      mentions(hf::to_html(hf::Results{.study = "Deliveries", .scenarios = {{}}}, recording, "the only run"),
               {"Deliveries", "the only run"}));
  const auto van = sim.create("van", [] {});
  BOOST_CHECK_EQUAL(
      hf::to_text(hf::Happening{.action = hf::Action::holds, .process = van.get(), .until = 3}, 1),
      "van holds until 3.0");
}

BOOST_AUTO_TEST_CASE(a_study_is_watched) {
  const hf::Study study{"deliveries"};
  hf::StudyOptions options;
  hf::Watch watch{options, hf::WatchOptions{.trace = path("trace"),
                                            .timeline = path("timeline"),
                                            .html = path("page"),
                                            .filter = {.to = 3},
                                            .decimals = 3,
                                            .timeline_scale = 60}};
  const auto results = study.run(options, [](hf::Run& run) {
    hf::Resource dock{run.sim(), "quayside", 1};
    send_two_to(dock);
    run.simulate();
  });
  watch.finish(results);
  for (const char* name : {"trace", "timeline", "page"})
    BOOST_CHECK(mentions(contents_of(path(name)), {"van"}));
  BOOST_CHECK(mentions(hf::to_html(results), {"deliveries", "quayside"}));
}

BOOST_AUTO_TEST_SUITE_END()
