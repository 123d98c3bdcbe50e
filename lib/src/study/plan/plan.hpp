#pragma once

#include <holdfast/base/seed.hpp>
#include <string>
#include <vector>
#include "study/plan/scenarios.hpp"

namespace holdfast::detail {

/// Names a run. Its draws depend on nothing but the study's seed, the replication and, without common random
/// numbers, the scenario's values.
struct RunId {
  std::size_t scenario = 0;       ///< an index
  std::uint64_t replication = 1;  ///< counted from 1
};

/// A study's options, checked and with every default filled in.
struct Plan {
  enum class Defaults { listed, left_out };

  const Definition* definition = nullptr;
  StudyOptions options;
  Scenarios scenarios;
  Calendar calendar;
  std::optional<double> until;
  double warmup = 0;
  bool follow = false;
  std::optional<double> follow_limit;
  std::uint64_t least_replications = 1;
  std::vector<std::string> judged;  ///< the metrics that the precision applies to
  std::uint64_t first_replication = 1;
  std::uint64_t last_replication = 1;    ///< with a precision, the most that there may be
  std::optional<std::uint64_t> watched;  ///< a position

  std::size_t width() const { return scenarios.list.size(); }
  std::uint64_t run_count() const { return (last_replication - first_replication + 1) * width(); }
  /// The runs in their order: the first replication of every scenario, then the second, and so on.
  RunId run_at(std::uint64_t position) const {
    return {position % width(), first_replication + position / width()};
  }
  /// Whether the estimates come from antithetic pairs, which a replication that is run alone cannot give.
  bool in_pairs() const { return options.antithetic && !options.replication; }

  Seed seed_of(const Scenario& scenario, std::uint64_t replication) const;
  /// The flags that make this run alone.
  std::string arguments_of(const Scenario& scenario, std::uint64_t replication) const;
  /// A line for each thing that decides what a run gives. The number of replications is not among them.
  /// Checkpoints store these lines: keep their wording, and give a new option one only when it is in use.
  std::vector<std::string> identity(Defaults defaults = Defaults::listed) const;
};

/// Reads the input files. Throws `Error`, naming the flag, at an option that is out of range or at odds with
/// another.
Plan make_plan(const Definition& definition, const StudyOptions& options);
/// Part of `make_plan`: settles the replications and the watched run. Call it again if the scenarios have
/// changed.
void plan_runs(Plan& plan);

}  // namespace holdfast::detail
