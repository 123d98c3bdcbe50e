#pragma once

#include <functional>
#include <holdfast/kernel/observer.hpp>
#include <holdfast/sync/measured.hpp>
#include <memory>
#include <string>
#include <vector>
#include "sync/split.hpp"

namespace holdfast::detail {

/// What `measure` adds to a value over time: the share of the time at each value, and means by period. It
/// looks at the value whenever the clock has moved, so a component needs no code for it.
class Occupancy final : public Observer {
 public:
  /// `read` gives the value and its capacity, which is `Load::value` and `Load::capacity`.
  Occupancy(Measured& owner, std::string suffix, std::function<Load()> read);

  const std::string& suffix() const noexcept { return suffix_; }
  /// Throws `Error` at an option that is for visits, and once time has been counted.
  void extend(const MeasureOptions& more);
  void report(FigureWriter& writer) const;

  std::unique_ptr<Occupancy> next;  // of the same owner

 private:
  struct Times {
    double all = 0;
    double area = 0;
    double full = 0;
    std::vector<double> within;  // one a limit
  };

  void observe(const Happening& happening) override;
  void clear();
  void catch_up() const;
  void credit(const Load& load, double from, double to) const;
  int highest() const;
  std::string name() const;

  const Measured& owner_;
  std::string suffix_;
  std::function<Load()> read_;
  MeasureOptions options_;
  bool by_period_ = false;
  // A report first counts the time since the clock last moved.
  mutable std::vector<Split> splits_;
  mutable std::vector<std::vector<Times>> groups_;
  mutable std::vector<double> time_at_;  // each whole value up to the highest, and then any above
  mutable double counted_until_;
};

}  // namespace holdfast::detail
