#include "clinic_study.hpp"

BOOST_AUTO_TEST_SUITE(flags_of_0_2)

BOOST_FIXTURE_TEST_CASE(the_flags_of_a_study_do_what_its_options_do, released::Clinic) {
  const std::vector<std::pair<std::string, hf::StudyOptions>> cases{
      {"--doctors 2..3 --gap 1..2:0.5 --no-mpi", {.grid = {{"doctors", {2, 3}}, {"gap", {1.0, 1.5, 2.0}}}}},
      {"--visit 'uniform(1, 2),1'", {.grid = {{"visit", {"uniform(1, 2)", "1"}}}}},
      {"--follow", {.follow = true}},
      {"--follow no", {.follow = false}},
      {"--follow-limit 0.5", {.follow_limit = 0.5}},
      {"--doctors 2..4 --minimize 9*doctors --require 'doctors.wait <= 0.5' --budget 90 --indifference 1 "
       "--assurance 0.9",
       {.grid = {{"doctors", {"2..4"}}},
        .minimize = "9*doctors",
        .require = {"doctors.wait <= 0.5"},
        .budget = 90,
        .indifference = 1,
        .assurance = 0.9}},
      {"--doctors 2..4 --maximize doctors", {.grid = {{"doctors", {"2..4"}}}, .maximize = "doctors"}},
      {"--vary 0.2 --replications 2", {.replications = 2, .vary = 0.2}},
      {"--gap 2..3 --sensitivity --budget 200",
       {.grid = {{"gap", {"2..3"}}}, .budget = 200, .sensitivity = true}},
  };
  for (const auto& [flags, options] : cases) {
    BOOST_CHECK_MESSAGE(json_of(flags) == hf::to_json(study.run(options, *this)), flags);
  }
}

BOOST_FIXTURE_TEST_CASE(the_entity_log_keeps_its_columns, released::Clinic) {
  json_of("--log " + path("visits.csv"));
  BOOST_CHECK(testing::contents_of(path("visits.csv"))
                  .starts_with("scenario,replication,id,who,class,resource,unit,amount,asked,granted,"
                               "released,outcome,figure,value,resumed,measured,text,attributes"));
}

/// Gives the sum of a log's times, in hours, as the figure "sum".
struct Summing : testing::Scratch {
  static double sum_of_times(const hf::Table& table) {
    double sum = 0;
    for (const auto& row : table.in_order_of("at")) sum += row.time("at");
    return sum;
  }
  static double sum_of_durations(const hf::Table& table) {
    double sum = 0;
    for (const double duration : table.sample("for")) sum += duration;
    return sum;
  }

  void operator()(hf::Run& run) const {
    run.simulate();
    run.record("sum", run[times] != nullptr ? *run[times] : *run[durations]);
  }
  int status(const std::string& input, const std::string& text, const std::string& flags) {
    return released::status_of(
        study.time_unit("hours"), *this,
        fmt::format("{} {} {} --json {}", input, file("log", text), flags, path("sum")));
  }
  double sum(const std::string& input, const std::string& text, const std::string& flags) {
    BOOST_REQUIRE_MESSAGE(status(input, text, flags) == 0, flags);
    return *hf::from_json(testing::contents_of(path("sum")))["sum"].mean;
  }

  hf::Study study{"summing"};
  hf::Input<double> times = study.input("times", sum_of_times);
  hf::Input<double> durations = study.input("durations", sum_of_durations);
};

BOOST_FIXTURE_TEST_CASE(flags_say_how_times_are_read, Summing) {
  const std::string days = "at\n03/04/2026 00:00\n04/04/2026 00:00\n";
  BOOST_CHECK_EQUAL(sum("--times", days, "--date-order day-first"), 24);
  BOOST_CHECK_EQUAL(sum("--times", days, "--date-order month-first"), 31 * 24);
  BOOST_CHECK_EQUAL(sum("--times", days, "--date-order day-first --time-origin '2026-04-02 23:00'"), 26);
  BOOST_CHECK_EQUAL(sum("--times", "at\n2026-03-29 00:00\n2026-03-30 00:00\n", "--time-zone +01:00"), 24);
  BOOST_CHECK_EQUAL(sum("--times", "at\n0730\n0900\n", "--time-format clock"), 16.5);
  BOOST_CHECK_EQUAL(sum("--times", "at\n0730\n0900\n", "--time-format times:number"), 1630);
}

BOOST_FIXTURE_TEST_CASE(flags_say_which_cells_are_read_and_how, Summing) {
  const auto hours = [&](const std::string& text, const std::string& flags) {
    return sum("--durations", text, flags);
  };
  const std::string calls = "in,out,quay\n1,3,north\n2,7,south\n4,5,north\n";
  BOOST_CHECK_EQUAL(hours(calls, "--map for=out"), 15);
  BOOST_CHECK_EQUAL(hours(calls, "--map 'for=out - in' --where quay=north"), 3);
  BOOST_CHECK_EQUAL(hours(calls, "--map 'for=out in days' --where quay!=north"), 7 * 24);
  BOOST_CHECK_EQUAL(hours("for\n1:30\n2:00\n", "--duration-format h:mm"), 3.5);
  BOOST_CHECK_EQUAL(hours("n;for\na;1,250\nb;2,000\n", "--decimal-mark comma"), 3.25);
  BOOST_CHECK_EQUAL(hours("for\n1\nlost\n4\n", "--missing lost"), 5);
  BOOST_CHECK_EQUAL(hours("for\n1\n2\n5\n9\n17\n", "--totals keep"), 34);
  BOOST_CHECK_EQUAL(hours("for\n1\n2\n5\n9\n17\n", "--totals skip"), 17);
  BOOST_CHECK_EQUAL(hours("a,b\nn,for\nx,1\ny,4\n", "--header 2"), 5);
  BOOST_CHECK_EQUAL(hours("n!for\nx!1\ny!4\n", "--delimiter !"), 5);
  BOOST_CHECK_EQUAL(hours("n,for\n\xb3,1\ny,4\n", "--encoding CP1250 --where n=ł"), 1);
  BOOST_CHECK_EQUAL(hours("for\n1\n4\n", "--sheet 1 --max-bytes 8"), 5);
  BOOST_CHECK_EQUAL(status("--durations", "for\n1\n4\n", "--max-bytes 7"), 2);
}

BOOST_AUTO_TEST_CASE(a_parameter_keeps_the_name_of_a_later_flag) {
  const testing::Scratch folder;
  for (const char* name : {"budget", "follow", "log", "map", "minimize", "sheet", "vary", "where"}) {
    hf::Study study{"own"};
    const auto own = study.parameter(name, 1);
    const auto model = [&](hf::Run& run) {
      run.simulate();
      run.record("own", run[own]);
    };
    BOOST_REQUIRE_EQUAL(
        released::status_of(study, model, fmt::format("--{} 7 --json {}", name, folder.path("own"))), 0);
    BOOST_CHECK(hf::from_json(testing::contents_of(folder.path("own")))["own"].mean == 7);
  }
}

BOOST_AUTO_TEST_SUITE_END()
