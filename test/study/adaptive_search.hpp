#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <holdfast/study.hpp>
#include <string>
#include <vector>
#include "study/execution/execute.hpp"

namespace testing {

namespace hf = holdfast;

/// A procedure that decides its next runs from the last: it narrows in on the x from 0 to 80 with the lowest
/// mean of (x - 30)^2 plus noise, and then runs the winner on fresh replications.
class Narrowing final : public hf::detail::Procedure {
 public:
  void run(hf::detail::Executor& executor) override {
    for (int step = 27; step >= 1; step /= 3) {
      std::vector<std::size_t> points;
      for (const int x : {best_ - step, best_, best_ + step})
        points.push_back(executor.add_scenario({.changes = {{0, std::to_string(x)}}}));
      if (!measure(executor, points, 1)) return;
      best_ += step * static_cast<int>(std::ranges::min_element(sums_) - sums_.begin() - 1);
    }
    complete_ = measure(executor, {executor.add_scenario({.changes = {{0, std::to_string(best_)}}})}, 1001);
  }

  /// The warnings hold the winner, and then every record in the order in which it came.
  hf::Results results() override {
    hf::Results results{
        .interrupted = !complete_, .scenarios = {{}}, .warnings = {fmt::format("x = {}", best_)}};
    results.warnings.insert(results.warnings.end(), seen_.begin(), seen_.end());
    return results;
  }

  static constexpr std::uint64_t replications = 10;

 private:
  bool measure(hf::detail::Executor& executor, const std::vector<std::size_t>& points, std::uint64_t first) {
    sums_.assign(points.size(), 0);
    const auto take = [&](const hf::detail::Record& record) {
      sums_[record.position % points.size()] += record.values.back();
      seen_.push_back(fmt::format("{} #{}: {}", executor.scenarios()[record.run.scenario].name,
                                  record.run.replication, record.values.back()));
      return true;
    };
    const auto run_at = [&](std::uint64_t position) {
      return hf::detail::RunId{points[position % points.size()], first + position / points.size()};
    };
    return executor.run({.count = points.size() * replications, .run_at = run_at, .take = take});
  }

  int best_ = 40;
  bool complete_ = false;
  std::vector<double> sums_;
  std::vector<std::string> seen_;
};

/// Runs `Narrowing`, or another procedure, on a study with the one parameter x.
struct AdaptiveStudy {
  hf::Study study{"adaptive"};
  hf::Parameter<int> x = study.parameter("x", -1).at_least(-1);
  hf::StudyOptions options{.jobs = 1};
  std::function<std::unique_ptr<hf::detail::Procedure>(const hf::detail::Plan&)> procedure = [](const auto&) {
    return std::make_unique<Narrowing>();
  };
  std::function<void(hf::Run&)> before_run = [](hf::Run&) {};
  std::function<int(hf::Results)> abandon;
  double offset = 0;

  hf::Results run() const {
    const auto model = [this](hf::Run& run) {
      before_run(run);
      const double noise = hf::Stream{run.sim(), "noise"}.uniform(0, 100);
      run.simulate();
      run.record("cost", (run[x] - 30) * (run[x] - 30) + noise + offset);
    };
    return hf::detail::execute(
        {.plan = [this] { return hf::detail::make_plan(hf::detail::definition_of(study), options); },
         .procedure = procedure,
         .model = hf::detail::ModelRef{&model},
         .mpi = options.mpi,
         .abandon = abandon});
  }
};

}  // namespace testing
