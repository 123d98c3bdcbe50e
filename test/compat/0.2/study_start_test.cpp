#include <boost/test/unit_test.hpp>
#include <holdfast/study.hpp>

BOOST_AUTO_TEST_SUITE(study_start)
namespace hf = holdfast;

BOOST_AUTO_TEST_CASE(every_run_gets_the_calendar_of_the_study) {
  hf::Study study{"shop"};
  const auto model = [](hf::Run& run) {
    run.simulate();
    run.record("hour", run.sim().calendar().hour_of_day(run.sim().now()));
  };
  study.time_unit("minutes").start("2026-03-02 06:00").until(90);
  BOOST_CHECK_EQUAL(*study.run({.replications = 2}, model)["hour"].mean, 7.5);

  study.start("soon");
  BOOST_CHECK_THROW((void)study.run({}, model), hf::Error);
  study.start("Mon 06:00").time_unit("ticks");
  BOOST_CHECK_THROW((void)study.run({}, model), hf::Error);
}

BOOST_AUTO_TEST_SUITE_END()
