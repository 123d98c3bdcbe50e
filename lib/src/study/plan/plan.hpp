#pragma once

#include <holdfast/base/seed.hpp>
#include <string>
#include <vector>
#include "study/plan/scenarios.hpp"

namespace holdfast::detail {

/// Numbers the runs of a study: replication 1 of every scenario, then replication 2, and so on. Results are
/// taken in this order, whoever ran them and when, which is why they do not depend on threads, ranks or
/// restarts.
using TaskNumber = std::uint64_t;

/// A study's options, checked and with every default filled in.
struct Plan {
  enum class Defaults { listed, left_out };

  const Definition* definition = nullptr;
  StudyOptions options;
  Scenarios scenarios;
  std::optional<double> until;
  double warmup = 0;
  std::uint64_t least_replications = 1;
  std::vector<std::string> judged;  ///< the metrics that the precision applies to
  TaskNumber begin = 0;
  TaskNumber end = 0;
  std::optional<TaskNumber> watched;

  std::size_t width() const { return scenarios.list.size(); }
  std::size_t scenario_of(TaskNumber task) const { return task % width(); }
  std::uint64_t replication_of(TaskNumber task) const { return task / width() + 1; }
  /// Whether the estimates come from antithetic pairs, which a replication that is run alone cannot give.
  bool in_pairs() const { return options.antithetic && !options.replication; }

  Seed seed_of(TaskNumber task) const;
  /// The flags that run `task` alone.
  std::string arguments_of(TaskNumber task) const;
  /// A line for each thing that decides what a task gives. The number of replications is not among them.
  /// Checkpoints store these lines: keep their wording, and give a new option one only when it is in use.
  std::vector<std::string> identity(Defaults defaults = Defaults::listed) const;
};

/// Reads the input files. Throws `Error`, naming the flag, at an option that is out of range or at odds with
/// another.
Plan make_plan(const Definition& definition, const StudyOptions& options);

}  // namespace holdfast::detail
