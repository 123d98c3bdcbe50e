#pragma once

#include <holdfast/processes/callback.hpp>
#include <holdfast/processes/timetable.hpp>
#include <memory>
#include <optional>
#include <vector>

namespace holdfast {

/// What a timetable is made of: a week or a series.
class Timetable::Steps {
 public:
  virtual ~Steps() = default;

  virtual Step at(const Calendar& calendar, double time) const = 0;
  /// In any order, and perhaps more than once.
  virtual std::vector<double> values() const = 0;
  virtual std::optional<double> last_time() const { return std::nullopt; }

  /// The same steps, with `change(value)` in place of each value.
  virtual std::shared_ptr<const Steps> changed(const Callback<double(double)>& change) const = 0;
  /// The windows of `band`, with the value moving on straight lines.
  virtual std::shared_ptr<const Steps> crossings(const Band& band) const = 0;
};

}  // namespace holdfast
