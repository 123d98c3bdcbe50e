#pragma once

// Problems with a known best answer, as studies. Each function makes one trial with one seed.

#include <array>
#include <holdfast/study.hpp>
#include <string>

#include "exact_answers.hpp"

namespace known {

namespace hf = holdfast;

struct Trial {
  double miss = 0;  ///< how far the answer is from the best
  std::uint64_t runs = 0;
};

inline double chosen(const hf::Results& results, const std::string& parameter) {
  const auto& settings = results.scenarios.front().parameters;
  return std::stod(std::ranges::find(settings, parameter, &hf::Setting::name)->text);
}

/// Systems with variance 1 and no common noise. The best is ahead of the next by 0.316, and each further one
/// is behind that by `spacing`. The miss is 1 if another is chosen.
inline Trial normal_systems_trial(int count, double spacing, std::uint64_t seed) {
  hf::Study study{"systems"};
  const auto system = study.parameter("system", 0);
  const auto best = static_cast<int>(seed % static_cast<std::uint64_t>(count));
  const auto results = study.run({.grid = {{"system", {"0.." + std::to_string(count - 1)}}},
                                  .seed = seed,
                                  .common_random_numbers = false,
                                  .jobs = 1,
                                  .minimize = "x",
                                  .indifference = 0.316},
                                 [&](hf::Run& run) {
                                   const int place = (run[system] + count - best) % count;
                                   const double x = hf::Stream{run.sim(), "x"}.normal(
                                       hf::mean(place == 0 ? 0 : 0.316 + spacing * (place - 1)), hf::sd(1));
                                   run.simulate();
                                   run.record("x", x);
                                 });
  return {chosen(results, "system") == best ? 0.0 : 1.0, results.decision->runs};
}

/// The miss is the share by which the exact cost of the chosen (s, S) is above `least`.
inline Trial periodic_review_trial(double demand, double least, int periods, std::uint64_t budget,
                                   std::uint64_t seed) {
  hf::Study study{"periodic review"};
  const auto reorder_at = study.parameter("s", 0);
  const auto up_to = study.parameter("S", 1);
  const auto results = study.run({.grid = {{"s", {"0..79"}}, {"S", {"1..150"}}},
                                  .seed = seed,
                                  .jobs = 1,
                                  .minimize = "cost",
                                  .require = {"s < S"},
                                  .budget = budget},
                                 [&](hf::Run& run) {
                                   hf::Stream demands{run.sim(), "demand"};
                                   const int low = run[reorder_at];
                                   const int high = run[up_to];
                                   double cost = 0;
                                   run.sim().spawn("review", [&] {
                                     double stock = high;
                                     for (int period = 0; period < periods; ++period, hf::hold(1)) {
                                       if (stock <= low) {
                                         cost += 64;
                                         stock = high;
                                       }
                                       stock -= static_cast<double>(demands.poisson(hf::mean(demand)));
                                       cost += stock > 0 ? stock : -9 * stock;
                                     }
                                   });
                                   run.simulate();
                                   run.record("cost", cost / periods);
                                 });
  return {
      periodic_review_cost(poisson_chances(demand), chosen(results, "s"), chosen(results, "S")) / least - 1,
      results.decision->runs};
}

/// Rossetti's (r, Q) policy with a fill rate of 0.95. The miss is 1 unless r = 3 and Q = 4 are chosen.
inline Trial reorder_point_trial(double months, std::uint64_t budget, std::uint64_t seed) {
  hf::Study study{"reorder point"};
  study.until(months);
  const auto reorder_at = study.parameter("r", 1);
  const auto quantity = study.parameter("Q", 1);
  const auto results =
      study.run({.grid = {{"r", {"1..100"}}, {"Q", {"1..100"}}},
                 .seed = seed,
                 .jobs = 1,
                 .minimize = "0.15*orders + 0.25*stock",
                 .require = {"fill >= 0.95"},
                 .budget = budget},
                [&](hf::Run& run) {
                  hf::Simulation& sim = run.sim();
                  hf::Stream gaps{sim, "demand"};
                  const int lot = run[quantity];
                  int net = run[reorder_at] + lot;
                  double demands = 0;
                  double filled = 0;
                  double seen = 0;  // Poisson arrivals see time averages
                  Numbers due;
                  sim.spawn("demand", [&] {
                    std::size_t delivered = 0;
                    for (int to_order = lot;; --net) {
                      hf::hold(gaps.exponential(hf::rate(3.6)));
                      for (; delivered < due.size() && due[delivered] <= sim.now(); ++delivered) net += lot;
                      demands += 1;
                      filled += net > 0 ? 1 : 0;
                      seen += std::max(net, 0);
                      if (--to_order > 0) continue;
                      due.push_back(sim.now() + 0.5);
                      to_order = lot;
                    }
                  });
                  run.simulate();
                  run.record("orders", static_cast<double>(due.size()) / months);
                  run.record("stock", seen / demands);
                  run.record("fill", filled / demands);
                });
  return {chosen(results, "r") == 3 && chosen(results, "Q") == 4 ? 0.0 : 1.0, results.decision->runs};
}

/// The line of Pichitlamken, Nelson and Hong, simulated by the recursion for the times at which jobs leave
/// each station. The miss is the share by which the exact throughput of the chosen design is below the best.
inline Trial line_trial(std::size_t jobs, std::uint64_t budget, std::uint64_t seed) {
  hf::Study study{"line"};
  const std::array rates{study.parameter("r1", 1), study.parameter("r2", 1), study.parameter("r3", 1)};
  const std::array places{study.parameter("b2", 1), study.parameter("b3", 1)};
  hf::StudyOptions options{.seed = seed,
                           .jobs = 1,
                           .maximize = "throughput",
                           .require = {"r1 + r2 + r3 <= 20", "b2 + b3 = 20"},
                           .budget = budget};
  for (const char* name : {"r1", "r2", "r3", "b2", "b3"}) options.grid.push_back({name, {"1..20"}});
  const auto results = study.run(options, [&](hf::Run& run) {
    constexpr std::size_t first = 20;  // before it stand jobs that left at time 0
    hf::Stream work{run.sim(), "work"};
    const std::array speed{run[rates[0]], run[rates[1]], run[rates[2]]};
    const std::array room{static_cast<std::size_t>(run[places[0]]), static_cast<std::size_t>(run[places[1]])};
    std::vector<std::array<double, 3>> left(first + jobs / 5 + jobs);
    for (std::size_t job = first; job < left.size(); ++job) {
      for (std::size_t i = 0; i < 3; ++i) {
        const double done =
            std::max(left[job - 1][i], i > 0 ? left[job][i - 1] : 0) + work.exponential(hf::rate(speed[i]));
        left[job][i] = std::max(done, i < 2 ? left[job - room[i]][i + 1] : 0);
      }
    }
    run.simulate();
    run.record("throughput", static_cast<double>(jobs) / (left.back()[2] - left[left.size() - 1 - jobs][2]));
  });
  const double exact = line_throughput({chosen(results, "r1"), chosen(results, "r2"), chosen(results, "r3")},
                                       static_cast<std::size_t>(chosen(results, "b2")),
                                       static_cast<std::size_t>(chosen(results, "b3")));
  return {1 - exact / 5.776122, results.decision->runs};
}

/// The miss is the greatest error among the six indices of Ishigami's function.
inline Trial ishigami_trial(std::uint64_t budget, std::uint64_t seed) {
  hf::Study study{"ishigami"};
  const std::array inputs{study.parameter("x", 0.0), study.parameter("y", 0.0), study.parameter("z", 0.0)};
  hf::StudyOptions options{.seed = seed, .jobs = 1, .budget = budget, .sensitivity = true};
  for (const char* name : {"x", "y", "z"}) options.grid.push_back({name, {"-3.14159265..3.14159265"}});
  study.metric("f").headline();
  const auto results = study.run(options, [&](hf::Run& run) {
    run.simulate();
    run.record("f", std::sin(run[inputs[0]]) * (1 + 0.1 * std::pow(run[inputs[2]], 4)) +
                        7 * std::pow(std::sin(run[inputs[1]]), 2));
  });
  const Numbers first{0.3139, 0.4424, 0};
  const Numbers total{0.5576, 0.4424, 0.2437};
  Trial trial{results.sensitivity.size() == 3 ? 0.0 : 1.0};
  for (const hf::Sensitivity& found : results.sensitivity) {
    const auto i = static_cast<std::size_t>(found.parameter[0] - 'x');
    trial = {std::max({trial.miss, std::abs(found.first - first[i]), std::abs(found.total - total[i])}),
             found.runs};
  }
  return trial;
}

}  // namespace known
