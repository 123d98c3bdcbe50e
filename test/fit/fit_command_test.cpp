#include <holdfast/io/table/table.hpp>
#include <holdfast/random/distribution.hpp>

#include "command.hpp"

BOOST_FIXTURE_TEST_SUITE(fit_command, testing::Scratch)

using testing::mentions;
using testing::command::figures;
using testing::command::said;

constexpr const char* five_jobs = "job;took\nA;0:01:00\nB;0:05:30\nC;0:02:00\nD;0:09:00\nE;0:02:30\n";

BOOST_AUTO_TEST_CASE(the_gaps_between_the_harbors_ships_are_exponential) {
  const auto arrivals = holdfast::Table{testing::source_path("examples/data/harbor.csv")}.numbers("arrival");
  const auto mean = std::to_string(arrivals.back() / static_cast<double>(arrivals.size() - 1)).substr(0, 4);
  BOOST_CHECK(mentions(said(testing::example_data("harbor.csv") + " --column arrival --gaps"),
                       {"= hf::Distribution::exponential(hf::mean(" + mean, "exit 0"}));
}

BOOST_AUTO_TEST_CASE(the_only_column_of_numbers_needs_no_name) {
  BOOST_CHECK(mentions(said(file("jobs.csv", five_jobs) + " --time-unit minutes"),
                       {"5 values of \"took\"", "mean 4 ", "exit 0"}));
}

BOOST_AUTO_TEST_CASE(nor_do_times_of_arrival_beside_their_dates) {
  std::string text = "day,clock\n";
  for (const double hours : {9, 11, 16, 33, 34, 39})
    text += testing::command::stamp(hours).replace(10, 1, ",") + '\n';
  BOOST_CHECK(
      mentions(said(file("log.csv", text) + " --gaps --time-unit hours"), {"5 gaps", "mean 6 ", "exit 0"}));
}

BOOST_AUTO_TEST_CASE(flags_may_come_first_or_be_cut_short) {
  BOOST_CHECK(mentions(said("--col took --time=hours --time-unit minutes -- " + file("jobs.csv", five_jobs)),
                       {"mean 4 ", "exit 0"}));
}

BOOST_AUTO_TEST_CASE(it_says_when_nothing_fits) {
  std::string text;
  for (int i = 0; i < 60; ++i) text += std::to_string(1 + i % 2 * 1000 + i) + '\n';
  BOOST_CHECK(
      mentions(said(file("humps.csv", text)), {"Nothing fits", "empirical", "// rejected", "exit 0"}));
}

BOOST_AUTO_TEST_CASE(each_group_is_fitted_by_itself) {
  std::string text = "kind,took\nrare,1\n";
  for (int i = 0; i < 12; ++i)
    text += fmt::format("short,{}\n<b>long</b>,{}\n", 1 + i * 7 % 12, 101 + i * 5 % 12);
  const auto found = figures(file("kinds.csv", text) + " --by kind --html " + path("page.html"));
  const auto& groups = found.at("groups");
  BOOST_REQUIRE_EQUAL(groups.size(), 3U);
  BOOST_CHECK(groups[0].at("group") == "short" && groups[0].at("mean") == 6.5);
  BOOST_CHECK_CLOSE(
      holdfast::Distribution::from_text(groups[1].at("best").at("text").get<std::string>()).mean(), 106.5,
      1e-6);
  BOOST_CHECK(groups[2].at("count") == 1 && groups[2].at("best").is_null() && found.at("count") == 25);
  const auto page = testing::contents_of(path("page.html"));
  BOOST_CHECK(mentions(page, {"Histogram", "Quantiles", "<svg", "&#60;b&#62;long"}) &&
              !mentions(page, {"<b>long"}));
}

BOOST_AUTO_TEST_CASE(a_group_is_what_a_condition_would_take) {
  const auto log = file("teams.csv",
                        "day;came;team;took\n16.03.2026;08:00;IT;4\n;09:10;it;9\n;09:30;HR;1\n;09:40;It;5\n"
                        "17.03.2026;08:05;IT;3\n;08:30;HR;8\n") +
                   " --column took --by ";
  const auto teams = figures(log + "team").at("groups");
  BOOST_CHECK(teams.size() == 2 && teams[0].at("group") == "IT" && teams[0].at("mean") == 5.25);
  const auto days = figures(log + "day").at("groups");
  BOOST_CHECK(days.size() == 2 && days[0].at("group") == "16.03.2026" && days[0].at("mean") == 4.75);
}

BOOST_AUTO_TEST_CASE(a_group_has_the_exposure_of_the_whole_log) {
  std::string text = "came,kind\n";
  for (int i = 0; i < 12; ++i)
    text += testing::command::stamp(9 + (i + 0.5) / 6) + (i == 3 || i == 4 ? ",rare\n" : ",usual\n");
  const auto rates = said(file("log.csv", text) + " --by kind --time-unit minutes --rates -");
  BOOST_CHECK(mentions(rates, {"group,day,from,to,arrivals_per_hour", "rare,daily,09:00,10:00,2,2,1 ",
                               "rare,daily,10:00,11:00,0,0,1 ", "usual,daily,10:00,11:00,6,6,1 ", "exit 0"}));
}

BOOST_AUTO_TEST_CASE(outputs_are_checked_before_the_work_and_never_replace_the_log) {
  const auto jobs = file("jobs.csv", five_jobs) + " --time-unit minutes";
  BOOST_CHECK(mentions(said(jobs + " --json " + path("jobs.csv")), {"named twice", "exit 2"}));
  BOOST_CHECK_EQUAL(testing::contents_of(path("jobs.csv")), five_jobs);
  BOOST_CHECK(mentions(said(jobs + " --json - --html -"), {"standard output", "exit 2"}));
  BOOST_CHECK(mentions(said(jobs + " --html " + path("none/page.html")), {"none/page.html", "exit 2"}));
  BOOST_CHECK(mentions(said(jobs + " --json " + path("fits.json")), {"5 values", "exit 0"}));
  BOOST_CHECK(nlohmann::json::parse(testing::contents_of(path("fits.json"))).at("mean") == 4);
}

BOOST_AUTO_TEST_CASE(bad_flags_and_files_are_reported) {
  const auto bad = file("bad.csv", "a,b\n1,2\n3,x\n");
  BOOST_CHECK(mentions(said(bad), {"--column among \"a\", \"b\"", "exit 2"}));
  BOOST_CHECK(mentions(said(bad + " --column b"), {"line 3, column 2", "exit 2"}));
  BOOST_CHECK(mentions(said(bad + " --column a"), {bad, "at least 5", "exit 2"}));
  BOOST_CHECK(mentions(said(bad + " --column a --rates -"), {"--rates needs --time-unit", "exit 2"}));
  BOOST_CHECK(mentions(said(bad + " --time-unit weeks"), {"seconds, minutes", "exit 2"}));
  BOOST_CHECK(mentions(said(bad + " --colour"), {"--colour", "exit 2"}));
  BOOST_CHECK(mentions(said(""), {"one file", "exit 2"}));
  BOOST_CHECK(mentions(said(bad + " --help"), {"Usage", "--map", "exit 0"}));
}

BOOST_AUTO_TEST_SUITE_END()
