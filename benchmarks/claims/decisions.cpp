// Trials of decisions and sensitivity studies on problems with a known answer.
//
//   decisions PROBLEM TRIALS     prints a line for each seed: how far the answer missed, and the runs that it
//   took
#include <fmt/format.h>

#include <cstdlib>
#include <functional>
#include <map>

#include "../../test/study/search/known_studies.hpp"

int main(int argc, char** argv) {
  using namespace known;
  const std::map<std::string, std::function<Trial(std::uint64_t)>> problems{
      {"ten-systems", [](auto seed) { return normal_systems_trial(10, 0, seed); }},
      {"field-of-100", [](auto seed) { return normal_systems_trial(100, 0.316, seed); }},
      {"review-10", [](auto seed) { return periodic_review_trial(10, 35.0216, 300, 10'000, seed); }},
      {"review-21", [](auto seed) { return periodic_review_trial(21, 50.4060, 300, 10'000, seed); }},
      {"reorder-point", [](auto seed) { return reorder_point_trial(500, 20'000, seed); }},
      {"line", [](auto seed) { return line_trial(1000, 10'000, seed); }},
      {"ishigami", [](auto seed) { return ishigami_trial(20'000, seed); }}};
  if (argc != 3 || !problems.contains(argv[1])) {
    fmt::print(stderr, "usage: decisions PROBLEM TRIALS\n");
    return 2;
  }
  for (std::uint64_t seed = 1; seed <= std::strtoull(argv[2], nullptr, 10); ++seed) {
    const Trial trial = problems.at(argv[1])(seed);
    fmt::print("{} {}\n", trial.miss, trial.runs);
  }
}
