#include <boost/test/unit_test.hpp>
#include <holdfast/study.hpp>
#include <stdexcept>

BOOST_AUTO_TEST_SUITE(decisions)
namespace hf = holdfast;

namespace {

hf::Results ask_of_counter(const hf::StudyOptions& options) {
  hf::Study study{"counter"};
  const auto clerks = study.parameter("clerks", 2);
  study.metric("wait").headline();
  return study.run(options, [&](hf::Run& run) {
    if (run[clerks] == 0) throw std::runtime_error{"closed"};
    run.simulate();
    run.record("wait", 12.0 / run[clerks]);
  });
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_cheapest_design_that_meets_the_requirements_is_chosen) {
  const hf::StudyOptions options{.grid = {{"clerks", {"0..9"}}},
                                 .minimize = "100*clerks",
                                 .require = {"wait <= 4", "clerks <= 8"},
                                 .indifference = 1,
                                 .assurance = 0.99};
  const hf::Results results = ask_of_counter(options);
  const hf::Decision& decision = *results.decision;
  BOOST_TEST(
      (decision.feasible && decision.settled && !decision.searched && decision.parameters.at(0).text == "3"));
  BOOST_TEST(
      (decision.goal == hf::Goal::minimize && decision.objective == "100*clerks" && decision.designs == 9));
  BOOST_TEST((decision.assurance == 0.99 && decision.indifference == 1 &&
              decision.restrictions.at(0) == "clerks <= 8"));
  const hf::Decision::Requirement& wait = decision.requirements.at(0);
  BOOST_TEST((wait.text == "wait <= 4" && wait.sum == "wait" && wait.at_most && wait.limit == 4));
  const hf::Decision::Finalist& second = decision.finalists.at(1);
  BOOST_TEST((second.standing == hf::Decision::Standing::beaten && second.difference.mean == 100.0));
  BOOST_TEST((second.sums.at(0).mean == 3.0 && second.tolerances.at(0) == 0));
  BOOST_TEST((decision.finalists.back().standing == hf::Decision::Standing::infeasible));
  BOOST_TEST((decision.finalists.front().standing != hf::Decision::Standing::open));
  const hf::Decision::Dropout& dropout = decision.dropouts.at(0);
  BOOST_TEST(
      (decision.dropout_count == 1 && dropout.name == "clerks=0" && dropout.failure.cause == "closed"));
}

BOOST_AUTO_TEST_CASE(many_designs_are_searched_within_the_budget) {
  const hf::StudyOptions options{
      .grid = {{"clerks", {"1..60"}}}, .maximize = "-3*wait - clerks", .budget = 300};
  const hf::Results results = ask_of_counter(options);
  const hf::Decision& decision = *results.decision;
  const hf::Decision::Trial& last = decision.progress.back();
  BOOST_TEST((last.feasible && last.sums.empty()));
  BOOST_TEST(
      (decision.runs <= 300 && last.name == "clerks=6" && last.objective == -12 && !decision.trials.empty()));
}

BOOST_AUTO_TEST_CASE(effects_and_indices_say_what_matters) {
  const hf::Results results = ask_of_counter(hf::StudyOptions{.vary = 0.5});
  const hf::Effect& effect = results.effects.at(0);
  const hf::Effect::Shift down = *effect.down;
  BOOST_TEST((effect.metric == "wait" && effect.parameter == "clerks" && down.value == 1 &&
              down.difference.mean == 6.0));
  BOOST_TEST(*effect.up->difference.mean == -2);
  const hf::Sensitivity indices =
      ask_of_counter({.grid = {{"clerks", {"3..6"}}}, .budget = 384, .sensitivity = true}).sensitivity.at(0);
  BOOST_TEST(indices.runs == 384U);
  BOOST_TEST(std::abs(indices.first - 1) <= indices.first_half_width);
  BOOST_TEST(std::abs(indices.total - 1) <= indices.total_half_width);
}

BOOST_AUTO_TEST_SUITE_END()
