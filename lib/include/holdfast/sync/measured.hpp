#pragma once

#include <cstddef>
#include <cstdint>
#include <holdfast/kernel/component.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast {

class Histogram;
namespace detail {
class Gauge;
class Occupancy;
struct Instruments;
}  // namespace detail

/// What kind of quantity a figure is, so that a report can give its unit.
enum class Dimension { number, count, fraction, time };

/// How a figure comes about.
enum class Basis {
  observations,  ///< a mean over observations
  time,          ///< a mean over time
  total,         ///< a sum since the last reset
  extreme,       ///< the greatest since the last reset
  present,       ///< the state now
};

/// One measured value.
struct Figure {
  std::string name;                         ///< such as "berths.wait"
  std::optional<double> value;              ///< empty for no data
  Dimension dimension = Dimension::number;  ///< what kind of quantity it is
  Basis basis = Basis::total;               ///< how it comes about
  double weight = 0;                        ///< behind a mean: the observations, or the time or unit-time
  const Histogram* histogram = nullptr;     ///< of the observations, if kept; valid while its component is
  /// Whether a study estimates it from the observations of all runs together, and not as a mean of the runs'
  /// values, which is biased where a run has few. That is so for all that `measure` adds.
  bool pooled = false;
  std::optional<double> quantile = {};  ///< 0.9 if it is the 90th percentile of its `histogram`
  /// How many waits or stays have begun and are not in it. Of a service level, those that are undecided.
  std::uint64_t unfinished = 0;
  double unfinished_time = 0;  ///< the sum of their times so far
};

/// The state of a component at one moment, for charts.
struct Load {
  double value = 0;                     ///< units in use, items or amount in stock, or the measure's value
  std::optional<double> capacity = {};  ///< if it has one
  std::size_t queue = 0;                ///< processes that wait at it
};

/// Takes down a component's figures. Each is named by the component, a dot and `suffix`, or with no suffix by
/// the component alone.
class FigureWriter {
 public:
  /// A mean of that many `observations`, and their `histogram` if one is kept.
  void mean(std::string_view suffix, std::optional<double> value, Dimension dimension, double observations,
            const Histogram* histogram = nullptr);
  /// A mean over that much `time`.
  void time_mean(std::string_view suffix, std::optional<double> value, Dimension dimension, double time);
  /// A sum since the last reset.
  void total(std::string_view suffix, double value, Dimension dimension = Dimension::count);
  /// The greatest value since the last reset.
  void extreme(std::string_view suffix, std::optional<double> value, Dimension dimension);
  /// The state now.
  void present(std::string_view suffix, double value, Dimension dimension = Dimension::count);

 private:
  friend struct detail::Instruments;

  explicit FigureWriter(std::vector<Figure>& result) noexcept : figures_{result} {}
  Figure& add(std::string_view suffix, std::optional<double> value, Dimension dimension, Basis basis);

  std::vector<Figure>& figures_;
  std::size_t count_ = 0;
  std::string_view component_;
};

/// A component that keeps statistics. Derive from it to have figures of your own in every report.
class Measured : public Component {
 public:
  ~Measured() override;

  /// Takes all its figures out of `figures`, and so out of every report. Its getters go on working.
  virtual void leave_out_of_report() { reported_ = false; }
  /// Writes its figures, the same ones in the same order at each call.
  virtual void report(FigureWriter& writer) const = 0;
  /// Its state now, for charts.
  virtual Load load() const = 0;

 protected:
  using Component::Component;

  /// Call in every getter, so that tracked predicates may use it.
  void note_read() const { watchers_.read(); }
  /// Call after every change.
  void note_change() noexcept {
    watchers_.changed();
    if (clock().observed) [[unlikely]] {
      tell_of_change();
    }
  }

 private:
  friend struct detail::Instruments;

  void tell_of_change() const noexcept;

  detail::Watchable watchers_;
  detail::Gauge* gauges_ = nullptr;           // the first of its own members
  detail::Occupancy* occupancies_ = nullptr;  // the first of those that it owns
  bool reported_ = true;
};

/// The figures of all components of a simulation, in order of creation.
std::vector<Figure> figures(const Simulation& simulation);
/// Likewise, but uses the memory of `result` again.
void figures(const Simulation& simulation, std::vector<Figure>& result);

}  // namespace holdfast
