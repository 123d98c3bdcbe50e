#pragma once

#include <holdfast/base/calendar.hpp>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace holdfast {

/// A number that changes in steps with the time: the staff on duty, a rate of arrivals, the height of the
/// tide. `spawn_roster`, `spawn_stops`, `spawn_arrivals` and `spawn_windows` follow one. It never changes, is
/// cheap to copy, and can be shared by threads.
class Timetable {
 public:
  /// Some hours of some days, as in `{"Mon-Fri", "9:00", "17:00", 3}`. With no hours and no value, or a value
  /// of 0, it is a day off: `{"2026-12-25"}`.
  struct Row {
    /// "Mon", "Mon-Fri", "daily", "2026-12-25", "2026-08-03..2026-08-14", or a list of these with commas.
    std::string days;
    std::string from = {};             ///< a time of day; with no hours, a value is for the whole day
    std::string to = {};               ///< if this is not after `from`, it is on the next day
    std::optional<double> value = {};  ///< by default 1; 0 makes these hours a break
  };

  /// A value, and the time on the clock from which it holds.
  struct Point {
    double time = 0;   ///< on the clock
    double value = 0;  ///< any finite number
  };

  /// Which values open a window.
  struct Band {
    double at_least = -std::numeric_limits<double>::infinity();  ///< the lowest that does
    double at_most = std::numeric_limits<double>::infinity();    ///< the highest that does
    bool interpolate = false;  ///< a series moves on a straight line from one point to the next
  };

  /// What holds from some time on.
  struct Step {
    double value = 0;  ///< the timetable's
    double until = 0;  ///< when it next changes; infinity if it never does
  };

  /// A week that repeats. Rows that overlap add up, a break closes its hours, and hours with no row are 0.
  /// The rows of a date take the place of the weekly rows that begin on that day, unless they are all breaks.
  /// Throws `Error` if there are no rows, or at one that cannot be read or is negative.
  static Timetable weekly(const std::vector<Row>& rows);

  /// Each value holds until the next point. It is 0 before the first, and the last stays. With a `period`,
  /// the points lie from 0 to below that, and repeat. Throws `Error` unless the times rise.
  static Timetable series(std::vector<Point> points, std::optional<double> period = {});

  /// The same with each value times `factor`. Throws `Error` unless that is finite and not negative.
  [[nodiscard]] Timetable scaled(double factor) const;
  /// 1 while the value lies within `band`, and 0 otherwise. Throws `Error` if no number could.
  [[nodiscard]] Timetable windows(const Band& band) const;

  /// The value at `time`, on a clock with that calendar. Throws `Error` if a week is asked with no calendar,
  /// or one with dates with no start date. A series needs no calendar.
  Step at(const Calendar& calendar, double time) const;
  /// The values that it takes, each once, the lowest first.
  std::vector<double> values() const;
  /// The time of the last point of a series that does not repeat. Empty for any other.
  std::optional<double> last_time() const;

 private:
  class Steps;
  class Week;
  class Series;

  explicit Timetable(std::shared_ptr<const Steps> steps) noexcept : steps_{std::move(steps)} {}

  std::shared_ptr<const Steps> steps_;
};

}  // namespace holdfast
