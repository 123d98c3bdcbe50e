#include "../common.hpp"

BOOST_AUTO_TEST_SUITE(study_figures)

/// A job comes at each whole time, and takes `work`.
struct Desk {
  Desk() { study.until(10).terminating(); }

  void operator()(hf::Run& run) const {
    hf::Resource desk{run.sim(), "desk", 1};
    hf::Count done{run.sim(), "done"};
    hf::Stream draws{run.sim(), "work"};
    hf::spawn_arrivals(run.sim(), "door", 1, {.first = 0}, [&] {
      run.sim().spawn("job", [&] {
        desk.use(run[work].draw(draws));
        done.add();
      });
    });
    if (by_count) {
      run.warm_up_until([&] { return done.value() >= 1; });
      run.end_when([&] { return done.value() >= 2; });
    }
    run.simulate();
  }

  hf::Study study{"desk"};
  hf::Parameter<hf::Distribution> work = study.distribution("work", "2", "Time at the desk");
  bool by_count = false;
};

BOOST_FIXTURE_TEST_CASE(the_unfinished_are_marked_or_followed, Desk) {
  const hf::Results plain = study.run({}, *this);
  const hf::MetricResult& wait = plain["desk.wait"];
  BOOST_CHECK(!plain.followed && wait.mean == 2 && wait.unfinished == 0.5);
  const hf::StudyOptions options{.follow = true, .follow_limit = 20};
  const hf::Results all = study.run(options, *this);
  BOOST_CHECK(all.followed && all["desk.wait"].mean == 4.5 && !all["desk.wait"].unfinished);
  hf::Study& by_default = study;
  BOOST_CHECK(by_default.follow(20).run({}, *this)["desk.wait"].mean == 4.5);
}

BOOST_FIXTURE_TEST_CASE(a_run_is_timed_by_counts, Desk) {
  by_count = true;
  const hf::Results results = study.run({.grid = {{"work", {"constant(3)"}}}}, *this);
  BOOST_CHECK(results["run.warmup"].mean == 3 && results["run.end"].mean == 9 && results["done"].mean == 2);
}

BOOST_AUTO_TEST_SUITE_END()
