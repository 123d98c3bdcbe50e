// Figures that rest on less than they seem to: rare events, missing values, and intervals past a bound.
#include <algorithm>

#include "../support/check.hpp"
#include "queue_study.hpp"

BOOST_AUTO_TEST_SUITE(thin_data)
namespace hf = holdfast;
using testing::draw;
using testing::giving;
using testing::mentions;

/// The report with its lines joined, so that a sentence is found wherever it was wrapped.
std::string unwrapped(const hf::Results& results) {
  auto text = hf::to_text(results);
  std::ranges::replace(text, '\n', ' ');
  text.erase(std::unique(text.begin(), text.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
             text.end());
  return text;
}

struct OneHeadline {
  hf::Study study{"s"};
  hf::Metric x = study.metric("x").headline();

  /// How many of 400 studies cover the mean of a figure that is `usual`, but in one run of 20 is `rare`.
  int covered(double usual, double rare, double precision) const {
    int hits = 0;
    const auto model = giving([=](hf::Run& run) { return draw(run) < 0.05 ? rare : usual; });
    for (std::uint64_t seed = 1; seed <= 400; ++seed) {
      const auto results = study.run({.seed = seed, .precision = precision, .jobs = 1}, model);
      hits += testing::covers(results["x"], 0.95 * usual + 0.05 * rare) ? 1 : 0;
    }
    BOOST_TEST_MESSAGE(rare << " among " << usual << " is covered " << hits / 4.0 << "% of the time");
    return hits;
  }
};

BOOST_FIXTURE_TEST_CASE(a_precision_goes_on_until_a_rare_event_has_a_sound_interval, OneHeadline,
                        *boost::unit_test::label("slow")) {
  BOOST_CHECK_GE(covered(0, 1, 0.5), 368);
  BOOST_CHECK_GE(covered(100, 90, 0.1), 368);
}

BOOST_FIXTURE_TEST_CASE(a_figure_that_never_varies_ends_the_study_with_a_bound, OneHeadline) {
  const auto never = study.run({.precision = 0.1}, giving([](hf::Run&) { return 0; }));
  BOOST_CHECK_EQUAL(never["x"].n, 1000U);
  // 0.997^1000 = 0.05
  BOOST_CHECK(mentions(unwrapped(never), {"was 0 in all 1,000 replications", "up to 0.3%", "? 0 ± 0"}));
  BOOST_CHECK_EQUAL(study.run({.precision = 0.1}, giving([](hf::Run&) { return 7; }))["x"].n, 100U);
  const auto capped =
      study.run({.precision = 0.1, .max_replications = 20}, giving([](hf::Run&) { return 0; }));
  BOOST_CHECK(mentions(unwrapped(capped), {"in all 20 replications", "up to 14%"}));
}

BOOST_FIXTURE_TEST_CASE(an_interval_from_a_few_events_is_called_rough, OneHeadline) {
  x.fraction();
  const auto every = [&](std::uint64_t gap) {
    return unwrapped(study.run({.replications = 100},
                               giving([=](hf::Run& run) { return run.replication() % gap == 0 ? 0 : 1; })));
  };
  BOOST_CHECK(mentions(every(50), {"all but 2 of 100 replications", "~ 98.0% ± 2.8%", "past 0 or 100%"}));
  BOOST_CHECK(!mentions(every(4), {"WARNING"}) && !mentions(every(4), {"~"}));
}

BOOST_FIXTURE_TEST_CASE(a_change_says_which_runs_it_rests_on, OneHeadline) {
  // Every third month is a boom. With more stock, only those months have a stock-out, and it comes later.
  const auto stock = study.parameter("stock", 100);
  x.maximize();
  const auto first_out = giving([&](hf::Run& run) -> std::optional<double> {
    const double day = run[stock] / (run.replication() % 3 == 0 ? 19.5 + draw(run) : 4);
    return day <= 30 ? std::optional{day} : std::nullopt;
  });
  const auto results = study.run({.grid = {{"stock", {100, 150}}}, .replications = 30}, first_out);
  BOOST_CHECK_LT(*results.scenarios[1]["x"].mean, *results["x"].mean);
  BOOST_CHECK(!results.rankings.at(0).best);
  BOOST_CHECK(
      mentions(unwrapped(results), {"raises it by 2.", "in the 10 of 30 replications in which both have data",
                                    "in 10 shared runs", "from 10 of 30 runs"}));
  BOOST_CHECK(!mentions(unwrapped(results), {"more replications may"}));
}

BOOST_FIXTURE_TEST_CASE(a_lead_that_two_runs_agree_on_may_be_luck, OneHeadline) {
  const auto size = study.parameter("size", 1);
  x.minimize();
  const auto sentence = [&](std::uint64_t replications) {
    const auto model = giving([&](hf::Run& run) { return run[size]; });
    return study.run({.grid = {{"size", {1, 2}}}, .replications = replications}, model)
        .rankings.at(0)
        .sentence;
  };
  BOOST_CHECK(mentions(sentence(2), {"may be luck"}) && !mentions(sentence(20), {"luck"}));
}

BOOST_AUTO_TEST_SUITE_END()
