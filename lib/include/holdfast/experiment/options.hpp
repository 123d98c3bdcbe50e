#pragma once

#include <cstdint>
#include <holdfast/io/table/table.hpp>
#include <map>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

namespace holdfast {

class Simulation;

/// A parameter's value, written as on the command line or as a C++ value: `3`, `0.5`, `false`, `"unlimited"`.
class Argument {
 public:
  ///@{
  /// Keeps the value as text. It is checked against the parameter when the study is run.
  Argument(std::string text);
  Argument(const char* text);
  Argument(int number);
  Argument(double number);
  Argument(bool flag);
  ///@}

  /// The value as it would stand on the command line.
  const std::string& text() const noexcept { return text_; }

 private:
  std::string text_;
};

/// The values to try for one parameter: `{"berths", {2, 3, 4}}`.
struct Factor {
  std::string parameter{};         ///< its name, as declared
  std::vector<Argument> values{};  ///< each makes a scenario, or is a range: "2..6", "8..12:0.5"
};

/// Values of a metric in the real system, each comparable to one replication, to hold the model against.
struct Observed {
  std::string metric{};          ///< its name, such as "berths.wait"
  std::vector<double> values{};  ///< at least one, in the metric's unit
  double tolerance = 0;  ///< the largest difference of the means that does not matter, in the metric's unit
  double assurance = 0.95;  ///< how sure the finding must be
  /// A table to read the values from: its column with the name of the metric, or its only one.
  std::string file{};
};

/// Sees one replication of a study, on the thread that called the study. What it throws fails that
/// replication.
class RunWatcher {
 public:
  virtual ~RunWatcher() = default;
  /// Called before the model builds anything: the place to attach an observer.
  virtual void begin(Simulation& sim) = 0;
  /// Called when the run is over, well or not, before its processes are unwound.
  virtual void end(Simulation& sim) = 0;
};

/// How to run a study. Each member has a flag on the command line. What is left empty is as the study
/// declared.
struct StudyOptions {
  std::vector<Factor> grid{};  ///< every combination is a scenario; the first is the baseline
  std::string scenarios{};     ///< a table with a row a scenario, crossed with the grid

  std::optional<std::uint64_t> replications{};  ///< with `precision`, the least number
  std::optional<std::uint64_t> replication{};   ///< run only this one, counted from 1
  std::optional<double> until{};                ///< when a run ends; the warm-up is part of it
  std::optional<double> warmup{};               ///< when statistics start
  std::uint64_t seed = 1;                       ///< decides all random draws

  double confidence = 0.95;  ///< of the intervals
  /// Replicate until each half width is at most this share of its mean, in every scenario.
  std::optional<double> precision{};
  std::vector<std::string> precision_of{};  ///< the metrics that `precision` judges; the headlines if empty
  std::uint64_t max_replications = 10'000;  ///< where `precision` gives up

  bool common_random_numbers = true;  ///< scenarios share their draws, which sharpens comparisons
  bool antithetic = false;            ///< replications 1 and 2, 3 and 4, ... draw from u and 1 - u
  std::uint64_t batches = 0;          ///< cut one run into this many batches, for intervals
  bool histograms = false;            ///< keep the spread of single waits and other observations
  std::uint64_t series = 0;           ///< follow each mean over this many windows of time
  bool suggest_warmup = false;        ///< look for a warm-up by MSER-5; it is not applied
  std::vector<Observed> validate{};   ///< metrics to hold against the real system

  unsigned jobs = 0;         ///< threads; 0 for the cores that the process may use
  std::string checkpoint{};  ///< a file to keep finished replications in, and to go on from
  bool progress = false;     ///< show a bar, if standard error is a terminal
  /// While the study runs, Ctrl-C and SIGTERM end it when the running replications are done.
  bool interruptible = false;
  /// Under mpirun, share the work. Every rank must make the same call, and every rank gets the estimates.
  bool mpi = false;

  RunWatcher* watcher = nullptr;          ///< sees the one run that the next two members name
  std::uint64_t watched_scenario = 1;     ///< counted from 1
  std::uint64_t watched_replication = 1;  ///< `replication` takes its place if that is set

  /// How to read every input file, over what the model declared: `{.map = {"arrival=eta"}}`. A map or a
  /// condition applies to each file that has its columns, and must apply to one.
  TableOptions tables{};
  /// The same for one file, over `tables`. The key is the name of an input, or "scenarios" or "observed".
  std::map<std::string, TableOptions> tables_for{};

  /// Search the grid's ranges and lists for the least mean of this sum of metrics and parameters:
  /// "900*berths + 40*berths.wait". The answer is `Results::decision`.
  std::string minimize{};
  std::string maximize{};                 ///< the same, for the greatest
  std::vector<std::string> require{};     ///< conditions on means, such as "berths.wait <= 4"
  std::optional<std::uint64_t> budget{};  ///< the most runs of a decision or a sensitivity study
  std::optional<double> indifference{};   ///< a difference in the sum that is too small to matter
  std::optional<double> assurance{};      ///< how sure a decision must be; 0.95 if empty
  std::optional<double>
      vary{};  ///< move each numeric parameter down and up by this share, for `Results::effects`
  bool sensitivity = false;  ///< find `Results::sensitivity` over the grid's ranges and lists
  /// A file for the entity log: a row of CSV for each visit in each run. Runs that a checkpoint has are then
  /// made again.
  std::string log{};

  /// Go on after a run's end until all who came within the measured time have finished. Waits and tallies
  /// then count all of those and no others, while means over time and counts are still those of the measured
  /// time.
  std::optional<bool> follow{};
  /// How long after its end a run may go on for that; ten times its length otherwise. It implies `follow`.
  std::optional<double> follow_limit{};
};

}  // namespace holdfast
