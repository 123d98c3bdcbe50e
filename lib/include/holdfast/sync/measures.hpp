#pragma once

#include <concepts>
#include <cstdint>
#include <holdfast/detail/sync/gauge.hpp>
#include <holdfast/stats/histogram.hpp>
#include <holdfast/stats/summary.hpp>
#include <holdfast/stats/time_average.hpp>
#include <holdfast/sync/measured.hpp>
#include <memory>
#include <optional>
#include <string>
#include <utility>

// A model's own measures. Each is a figure of that name in every report, and is reset after the warm-up.
namespace holdfast {

/// How often something has happened since the statistics were reset.
class Count : public Measured {
 public:
  /// Starts at 0.
  Count(Simulation& simulation, std::string name) : Measured{simulation, std::move(name)} {}

  /// Counts `amount` more. Throws `Error` in a predicate.
  void add(std::int64_t amount = 1) {
    detail::check_not_in_predicate("add");
    value_ += amount;
    note_change();
  }
  void add(std::floating_point auto) =
      delete;  // A count is whole. Sum amounts with a Tally's summary().sum().
  /// The total since the last reset.
  std::int64_t value() const {
    note_read();
    return value_;
  }

  void reset_statistics() override;
  void report(FigureWriter& writer) const override;
  Load load() const override;

 private:
  std::int64_t value_ = 0;
};

class Tally;

/// Times one entity's stay for a `Tally`, which so knows of those that are unfinished or have given up. It
/// belongs to the class of the process that began it. If it is destroyed before `finish`, as when its process
/// returns early or is killed, the entity has given up: that adds no observation, and misses every service
/// level.
class [[nodiscard]] Stay : private detail::Link<Stay> {
 public:
  /// Begins now. Throws `Error` in a predicate.
  explicit Stay(Tally& tally);
  /// Takes over the stay of `other`, so that it can travel with an item.
  Stay(Stay&& other) noexcept;
  /// Likewise, and gives up the stay that this had.
  Stay& operator=(Stay&& other) noexcept;
  ~Stay();

  /// Adds the time since it began to the tally, and gives that. Throws `Error` if it is over already.
  double finish();

 private:
  friend class Tally;
  friend class detail::Chain<Stay>;

  /// Gives whether it counts.
  bool end(detail::Fate fate) noexcept;

  Tally* tally_ = nullptr;  // null once it is over
  std::shared_ptr<detail::Entity> who_;
  double came_ = 0;
};

/// Observations, such as times in port. Its figure is their mean.
class Tally : public Measured, private detail::OpenVisits {
 public:
  /// Starts with no observations. The `dimension` lets a report give the unit.
  Tally(Simulation& simulation, std::string name, Dimension dimension = Dimension::number);
  ~Tally() override;

  /// Throws `Error` if `value` is not finite.
  void add(double value) {
    detail::check_not_in_predicate("add");
    gauge_.is_on() ? add_in_full(value) : summary_.add(value);
    last_ = value;
    note_change();
  }
  /// The mean, variance, sum and range of the observations.
  const Summary& summary() const {
    note_read();
    return summary_;
  }
  /// How many observations there are.
  std::uint64_t count() const { return summary().count(); }
  /// Empty with no observations.
  std::optional<double> mean() const { return summary().mean(); }
  /// Throws `Error` unless `Simulation::keep_histograms` was on when the tally was made.
  const Histogram& histogram() const;

  void reset_statistics() override;
  void report(FigureWriter& writer) const override;
  Load load() const override;

 private:
  friend class Stay;
  struct Lives;

  void add_in_full(double value);
  void keep(double value);
  void note_life(const std::shared_ptr<detail::Entity>& who);
  void list_open(std::vector<detail::Visit>& visits, bool named) const override;

  Summary summary_;
  double last_ = 0;
  detail::Gauge gauge_;
  std::optional<Histogram> histogram_;
  detail::Chain<Stay> stays_;
  Lives* lives_;
};

/// A value that changes in steps, such as the number in the system. Its figure is the mean over time.
class TimeWeighted : public Measured {
 public:
  /// Starts at `value`. The `dimension` lets a report give the unit.
  TimeWeighted(Simulation& simulation, std::string name, double value = 0,
               Dimension dimension = Dimension::number);

  ///@{
  /// Change the value from now. Throw `Error` if it would not be finite.
  void set(double value) {
    detail::check_not_in_predicate("set");
    average_.set(clock().now, value);
    note_change();
  }
  void add(double change) { set(average_.value() + change); }
  ///@}

  /// The value now.
  double value() const { return average().value(); }
  ///@{
  /// Over the time up to now. Empty until time has passed.
  std::optional<double> mean() const { return average().mean(clock().read()); }
  std::optional<double> variance() const { return average().variance(clock().read()); }
  std::optional<double> min() const { return average().min(clock().read()); }
  std::optional<double> max() const { return average().max(clock().read()); }
  ///@}

  void reset_statistics() override;
  void report(FigureWriter& writer) const override;
  Load load() const override;

 private:
  const TimeAverage& average() const {
    note_read();
    return average_;
  }

  TimeAverage average_;
  Dimension dimension_;
};

}  // namespace holdfast
