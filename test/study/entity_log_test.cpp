#include <algorithm>
#include <sstream>

#include "queue_study.hpp"
#include "shell.hpp"

BOOST_FIXTURE_TEST_SUITE(entity_log, testing::ProbeShell)

namespace hf = holdfast;
using testing::contents_of;
using testing::mentions;

void preempting_ward(hf::Run& run) {
  hf::Simulation& sim = run.sim();
  hf::Pool crew{sim, "crew"};
  crew.add("Ann");
  hf::Resource beds{sim, "beds", 2, {.queue_limit = 3}};
  hf::Stream draws{sim, "draws"};
  sim.spawn("source", [&] {
    for (;;) {
      hf::hold(draws.exponential(hf::mean(1)));
      sim.spawn({.name = "patient", .priority = draws.bernoulli(0.3) ? 1 : 0}, [&] {
        (void)beds.use({.duration = draws.exponential(hf::mean(1.8)), .preempt = true}, hf::within(3));
        crew.use(draws.exponential(hf::mean(0.8)), {.preempt = true});
      });
    }
  });
  run.simulate();
}

/// The mean of `figure` by the manual's rule, from a log with no quoted cells.
double mean_from_log(const std::string& log, const std::string& figure) {
  double sum = 0;
  double entries = 0;
  std::istringstream lines{log};
  for (std::string line; std::getline(lines, line);) {
    std::vector<std::string> cells;
    std::istringstream row{line};
    for (std::string cell; std::getline(row, cell, ',');) cells.push_back(cell);
    if (cells.at(12) != figure || cells.at(15) != "1") continue;
    sum += std::stod(cells[13]);
    entries += cells[14] == "0" ? 1 : 0;
  }
  return sum / entries;
}

BOOST_AUTO_TEST_CASE(its_waits_are_the_reports_with_preemption_and_a_warm_up) {
  const hf::Study study{"ward"};
  for (const double warmup : {0.0, 7.0, 41.0, 300.0}) {
    const auto results = study.run({.until = 500, .warmup = warmup, .log = path("log.csv")}, preempting_ward);
    const std::string log = contents_of(path("log.csv"));
    BOOST_CHECK(mentions(log, {",preempted,", ",gave_up,", ",balked,", ",crew,Ann,1,"}));
    for (const char* figure : {"beds.wait", "crew.wait"})
      BOOST_CHECK_CLOSE(mean_from_log(log, figure), results[figure].mean.value(), 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(it_has_the_unfinished_and_the_models_rows_and_keeps_text_as_text) {
  const auto model = [](hf::Run& run) {
    hf::Simulation& sim = run.sim();
    hf::Resource desk{sim, "desk", 1};
    for (int i = 0; i < 3; ++i) sim.spawn("job", [&] { desk.use(2); });
    sim.spawn("=odd, \"one\"", [&] {
      hf::current()->set_attribute("age", 7.5);
      hf::current()->set_class("a\nb");
      hf::log_row(sim, "said", "@x");
    });
    run.simulate();
  };
  BOOST_CHECK(hf::Study{"desk"}.run({.until = 3, .log = path("log.csv")}, model).ok());
  const std::string log = contents_of(path("log.csv"));
  BOOST_CHECK_EQUAL(
      log.substr(log.find('\n') + 1),
      ",1,4,\"'=odd, \"\"one\"\"\",\"a\nb\",said,,,0,,,noted,,,0,0,\"'@x\",\"{\"\"age\"\": 7.5}\"\n"
      ",1,1,job,job,desk,1,1,0,0,2,done,desk.wait,0,0,1,,{}\n"
      ",1,2,job,job,desk,1,1,0,2,,unfinished,desk.wait,2,0,1,,{}\n"
      ",1,3,job,job,desk,,,0,,,unfinished,desk.wait,3,0,0,,{}\n");
}

BOOST_AUTO_TEST_CASE(it_is_the_same_on_any_threads_and_after_a_checkpoint_and_changes_no_figure) {
  const std::string flags = "--docks 1,2 --until 20000 --json - ";
  const auto plain = probe(flags + "--replications 6");
  BOOST_CHECK(probe(flags + "--replications 6 --jobs 1 --log one.csv").out == plain.out);
  BOOST_CHECK_EQUAL(probe(flags + "--replications 3 --checkpoint saved").status, 0);
  BOOST_CHECK(probe(flags + "--replications 6 --checkpoint saved --jobs 3 --log three.csv").out == plain.out);
  const std::string log = contents_of(path("one.csv"));
  BOOST_CHECK(mentions(log, {"\ndocks=1,1,", "\ndocks=2,6,"}));
  BOOST_CHECK(log == contents_of(path("three.csv")));
}

BOOST_AUTO_TEST_CASE(a_path_that_cannot_take_it_is_refused_before_the_runs) {
  BOOST_CHECK_EQUAL(probe("--log no/such/folder.csv").status, 2);
  BOOST_CHECK_EQUAL(probe("--log same.csv --csv same.csv").status, 2);
}

BOOST_AUTO_TEST_SUITE_END()
