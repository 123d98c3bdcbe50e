#include <algorithm>
#include <cmath>
#include <holdfast/processes.hpp>
#include <holdfast/processes/timetable_input.hpp>
#include <map>
#include "analyzer/schedule.hpp"

#include "command.hpp"

BOOST_AUTO_TEST_SUITE(arrival_rates)

namespace hf = holdfast;
namespace analyzer = holdfast::detail::analyzer;
using analyzer::Variation;
using testing::command::arrivals;

std::vector<analyzer::Stamp> stamps_of(const std::vector<double>& hours) {
  std::vector<analyzer::Stamp> stamps(hours.size());
  std::ranges::transform(hours, stamps.begin(),
                         [](double time) { return analyzer::Stamp{3600 * time, 3600 * time}; });
  return stamps;
}

analyzer::Profile profile_of(const std::vector<double>& hours) {
  const auto stamps = stamps_of(hours);
  return analyzer::profile_of(stamps, analyzer::exposure_of(stamps));
}

// Six an hour like clockwork, while `is_open`.
std::vector<double> regular(double from, double to, const std::function<bool(double)>& is_open) {
  std::vector<double> times;
  for (int i = 0; from + (i + 0.5) / 6 < to; ++i) times.push_back(from + (i + 0.5) / 6);
  std::erase_if(times, [&](double time) { return !is_open(time); });
  return times;
}

bool in_office_hours(double time) {
  return std::fmod(time, 168) < 120 && std::fmod(time, 24) >= 8.5 && std::fmod(time, 24) < 17;
}

BOOST_AUTO_TEST_CASE(a_partial_day_counts_only_for_its_hours) {
  const auto profile = profile_of(regular(14, 48 + 10, [](double) { return true; }));
  BOOST_CHECK_CLOSE(profile.by_hour[12].hours, 1, 1e-9);
  BOOST_CHECK_CLOSE(profile.by_hour[14].hours, 2, 1e-9);
  for (const auto& rate : profile.by_hour) BOOST_CHECK_CLOSE(rate.per_hour(), 6, 1e-9);
  for (const std::size_t day : {0U, 1U, 2U}) BOOST_CHECK_CLOSE(profile.by_weekday[day].per_hour(), 6, 1e-9);
  BOOST_CHECK(profile.by_weekday[3].hours == 0 && !profile.has_closed_hours() && !varies(profile.tests));
}

BOOST_AUTO_TEST_CASE(a_busy_log_that_starts_within_an_hour_is_not_stretched_to_its_start) {
  const auto profile = profile_of(arrivals([](double) { return 600.0; }, 600, 8.75, 11.25));
  BOOST_CHECK_CLOSE(profile.by_hour[8].hours, 0.25, 3);
  BOOST_CHECK_CLOSE(profile.by_hour[11].hours, 0.25, 3);
}

BOOST_AUTO_TEST_CASE(nights_weekends_and_a_holiday_do_not_dilute_the_rate) {
  const auto stamps =
      stamps_of(regular(0, 4 * 168, [](double t) { return in_office_hours(t) && std::floor(t / 24) != 9; }));
  const auto exposure = analyzer::exposure_of(stamps);
  BOOST_CHECK(exposure.missing_days == std::vector<std::int64_t>{9});
  const auto profile = analyzer::profile_of(stamps, exposure);
  BOOST_CHECK_CLOSE(profile.overall.hours, 19 * 8.5, 1e-9);
  BOOST_CHECK(!varies(profile.tests));
  for (const double gap : profile.open_gaps) BOOST_CHECK_CLOSE(gap, 600, 1e-6);
  BOOST_CHECK_EQUAL(profile.open_gaps.size(), stamps.size() - 1);
  const auto schedule = analyzer::schedule_of(profile, analyzer::Cycle::by_the_data);
  BOOST_CHECK(schedule.weekly);
  for (const auto& period : schedule.periods) {
    BOOST_CHECK_CLOSE(period.per_hour, in_office_hours(static_cast<double>(period.first_quarter) / 4) ? 6 : 0,
                      1e-9);
  }
}

BOOST_AUTO_TEST_CASE(the_hour_that_summer_time_repeats_counts_twice) {
  auto stamps = stamps_of(regular(0, 25, [](double) { return true; }));
  for (auto& stamp : stamps) stamp.wall -= stamp.elapsed > 3 * 3600 ? 3600 : 0;
  const auto profile = analyzer::profile_of(stamps, analyzer::exposure_of(stamps));
  BOOST_CHECK_CLOSE(profile.by_hour[2].hours, 2, 1e-9);
  for (const auto& rate : profile.by_hour) BOOST_CHECK_CLOSE(rate.per_hour(), 6, 1e-9);
}

BOOST_AUTO_TEST_CASE(dates_alone_give_weekdays_and_no_closed_hours) {
  auto times = arrivals([](double) { return 1.0; }, 1, 0, 4 * 168);
  for (double& time : times) time = 24 * std::floor(time / 24);
  const auto profile = profile_of(times);
  BOOST_CHECK(!profile.has_closed_hours() && !varies(profile.tests));
  BOOST_CHECK_CLOSE(profile.by_weekday[6].hours, 4 * 24, 1e-9);
}

// Garwood's interval for a count of 10.
BOOST_AUTO_TEST_CASE(the_interval_on_a_rate_is_that_of_a_poisson_count) {
  const analyzer::Rate rate{10, 2};
  BOOST_CHECK_CLOSE(rate.low(), 4.795 / 2, 0.5);
  BOOST_CHECK_CLOSE(rate.high(), 18.39 / 2, 0.5);
}

BOOST_AUTO_TEST_CASE(a_constant_rate_is_doubted_about_one_time_in_twenty) {
  int doubted = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const double rate = seed % 2 == 0 ? 0.3 : 10;
    const auto profile =
        profile_of(arrivals([&](double) { return rate; }, rate, 13.4, 13.4 + 400 / rate, seed));
    doubted += varies(profile.tests) || profile.has_closed_hours() ? 1 : 0;
  }
  BOOST_CHECK(doubted >= 8 && doubted <= 34);
}

BOOST_AUTO_TEST_CASE(each_kind_of_variation_is_named) {
  const auto found = [](const std::function<double(double)>& rate_at, Variation variation) {
    return varies(profile_of(arrivals(rate_at, 4, 0, 6 * 168)).tests, variation);
  };
  const auto rush = [](double t) { return std::fmod(t, 24) < 4 ? 4.0 : 2.0; };
  const auto weekend = [](double t) { return std::fmod(t, 168) > 120 ? 1.0 : 2.0; };
  BOOST_CHECK(found(rush, Variation::by_hour) && !found(rush, Variation::by_weekday));
  BOOST_CHECK(found(weekend, Variation::by_weekday) && !found(weekend, Variation::by_date));
  const auto growth = [](double t) { return 2 + t / 1000; };
  BOOST_CHECK(found(growth, Variation::over_time));
  BOOST_CHECK(varies(analyzer::test_over_time(arrivals(growth, 4, 0, 1000))));
}

// From true rates to a log, to the table, and to the arrivals of a model whose clock is in minutes.
BOOST_FIXTURE_TEST_CASE(a_model_reads_the_table_as_its_rate_schedule, testing::Scratch) {
  const auto truth = [](double t) { return !in_office_hours(t) ? 0 : std::fmod(t, 24) < 12 ? 30.0 : 10.0; };
  std::string log = "came\n";
  for (const double time : arrivals(truth, 30, 0, 4 * 168)) log += testing::command::stamp(time) + '\n';
  const auto printed = testing::run_example("fit", file("log.csv", log) + " --time-unit hours --rates -");
  BOOST_REQUIRE_EQUAL(printed.status, 0);

  hf::Simulation sim;
  sim.set_calendar(hf::Calendar{hf::TimeUnit::minutes});
  std::map<double, double> per_week;  // by the true rate
  hf::spawn_arrivals(sim, "calls", hf::read_timetable(hf::Table::from_text(printed.out), "arrivals_per_hour"),
                     [&] { per_week[truth(sim.now() / 60)] += 1.0 / 20; });
  sim.run_until(20 * 168 * 60);
  BOOST_CHECK_EQUAL(per_week[0], 0);
  BOOST_CHECK_CLOSE(per_week[30], 5 * 3.5 * 30, 7);  // three standard errors
  BOOST_CHECK_CLOSE(per_week[10], 5 * 5 * 10, 10);
}

BOOST_AUTO_TEST_SUITE_END()
