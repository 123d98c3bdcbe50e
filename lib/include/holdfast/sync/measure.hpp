#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast {

class Simulation;

/// What `measure` is to add to a figure.
struct MeasureOptions {
  /// Each gives a split: "class", "hour" (of the day), "weekday", the name of an attribute, or several of
  /// these crossed, as in "class by hour". A visit belongs to the period in which it began.
  std::vector<std::string> by = {};
  /// Each limit gives a service level: the share of all who came that were served within it. For a value over
  /// time, it gives the share of the time for which the value was at most that.
  std::vector<double> within = {};
  /// Each, from 1 to below 100, gives that percentile of the waits, stays or observations.
  std::vector<double> percentiles = {};
  /// All the classes that there are, in the order to show them. Each then has its figures in every run, a
  /// count among them, and any other class is an error.
  std::vector<std::string> classes = {};
  /// For a value over time: the highest that has a share of its own. By default the capacity, or else 20.
  std::optional<int> up_to = {};
};

/// Adds figures that say more than the mean named `figure`. That is a wait ("doctors.wait"), a store's stay
/// or a `Tally`; or a value over time: units in use ("beds.in_use"), a queue's length, a stock or a
/// `TimeWeighted`. The new figures have names such as `doctors.wait.within_4.by_class.urgent`,
/// `doctors.wait.p90` and `beds.in_use.is_10`. Further calls for one figure add to the first.
///
/// Call it while the model is built. Throws `Error` later, if there is no such figure, at an option that does
/// not fit it, and for a split by period on a clock with no calendar.
void measure(Simulation& simulation, std::string_view figure, const MeasureOptions& options = {});

///@{
/// Adds a row of the model's own to the entity log of a study, with the time and the running process. Does
/// nothing if no log is kept.
void log_row(Simulation& simulation, std::string_view what, std::string_view text = {});
void log_row(Simulation& simulation, std::string_view what, double value);
///@}

}  // namespace holdfast
