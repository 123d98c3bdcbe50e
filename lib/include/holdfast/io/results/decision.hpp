#pragma once

#include <cstdint>
#include <holdfast/io/results/scenario_result.hpp>
#include <optional>
#include <string>
#include <vector>

namespace holdfast {

/// The answer of a study that was given `minimize`, `maximize` or `require`. A design is one choice of values
/// for the parameters. The designs that were compared are the study's scenarios, and the best is the first.
struct Decision {
  /// A condition on the mean of a sum of metrics and parameters.
  struct Requirement {
    std::string text{};   ///< as it was given: "berths.wait <= 4"
    std::string sum{};    ///< what is held against the limit: "berths.wait"
    bool at_most = true;  ///< false if the mean must be at least the limit
    double limit = 0;     ///< in the sum's unit
  };

  /// What the comparison showed of a design.
  enum class Standing {
    open,        ///< the runs ended before it was judged
    feasible,    ///< it meets the requirements, and no such design was shown to be better
    beaten,      ///< one that meets the requirements is better, or as good
    infeasible,  ///< it misses a requirement
  };

  /// A design that was compared with the others.
  struct Finalist {
    Standing standing = Standing::open;  ///< what the comparison showed
    MeanEstimate objective{};            ///< the sum that was minimized or maximized
    MeanEstimate difference{};           ///< that sum less the first design's, replication by replication
    std::vector<MeanEstimate> sums{};    ///< one a requirement
    /// One a requirement: a mean that is this near to the limit may have been judged either way.
    std::vector<double> tolerances{};
  };

  /// A design as the search saw it. Its figures may come from few runs, and from lucky ones.
  struct Trial {
    std::string name{};          ///< "berths=3 tugs=2"
    std::uint64_t runs = 0;      ///< its own; in `progress`, those that the search had used by then
    double objective = 0;        ///< the mean of the sum that was minimized or maximized
    bool feasible = true;        ///< whether it seemed to meet the requirements
    std::vector<double> sums{};  ///< their means, one a requirement; empty in `progress`
  };

  /// A design that was passed over, since a run of it failed or gave no data for a metric in a sum.
  struct Dropout {
    std::string name{};   ///< "berths=3 tugs=1"
    FailedRun failure{};  ///< the first such run
  };

  /// The best design's values of the parameters that were open to choice. If no design meets the
  /// requirements, they are those of the nearest. Empty if no design ran well.
  std::vector<Setting> parameters{};
  std::uint64_t runs = 0;  ///< all that were made
  bool feasible =
      false;  ///< whether that design meets the requirements; unless `settled`, whether it seems to
  /// The comparison came to its end, and so keeps its `assurance`. The budget or an interrupt can cut it
  /// short.
  bool settled = false;

  Goal goal = Goal::none;                   ///< `none` if there are only requirements
  std::string objective{};                  ///< the sum, as it was given
  std::vector<Requirement> requirements{};  ///< those that name a metric
  std::vector<std::string>
      restrictions{};  ///< those on parameters alone, which every design that was run meets
  /// How sure it is that no finalist that meets the requirements is better than the first by `indifference`.
  double assurance = 0.95;
  double indifference = 0;    ///< a difference in the objective that is too small to matter
  bool searched = false;      ///< the designs were too many to compare all, so the finalists are a search's
  std::uint64_t designs = 0;  ///< how many were tried

  std::vector<Finalist>
      finalists{};                  ///< one a scenario. With no fresh runs yet, the figures are the search's
  std::vector<Trial> progress{};    ///< the designs that led the search, in turn
  std::vector<Trial> trials{};      ///< the few hundred designs to which the search gave the most runs
  std::vector<Dropout> dropouts{};  ///< the first hundred
  std::uint64_t dropout_count = 0;  ///< all of them
};

/// What a small change of one parameter does to one metric, in a study that was given `vary`.
struct Effect {
  /// The parameter at another value.
  struct Shift {
    double value = 0;           ///< of the parameter
    MeanEstimate difference{};  ///< the metric less the baseline's, replication by replication
  };

  std::string metric{};         ///< its name
  std::string parameter{};      ///< its name
  std::optional<Shift> down{};  ///< empty if the parameter may not be lower
  std::optional<Shift> up{};    ///< empty if it may not be higher
};

/// Sobol's indices: the shares of the variance of a metric's mean, over the ranges, that one parameter
/// causes.
struct Sensitivity {
  std::string metric{};         ///< its name
  std::string parameter{};      ///< its name, or "scenarios" for the choice among rows and input files
  double first = 0;             ///< the share that it causes by itself
  double total = 0;             ///< the share with all its interactions
  double first_half_width = 0;  ///< of the interval on `first`
  double total_half_width = 0;  ///< of the interval on `total`
  std::uint64_t runs = 0;       ///< all that the study made
};

}  // namespace holdfast
