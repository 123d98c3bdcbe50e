#include <holdfast/processes/timetable.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <holdfast/base/error.hpp>
#include <holdfast/processes/checks.hpp>

#include "steps.hpp"

namespace holdfast {

Timetable Timetable::scaled(double factor) const {
  check_at_least("a timetable", "the factor", factor, 0);
  return Timetable{steps_->changed([factor](double value) { return value * factor; })};
}

Timetable Timetable::windows(const Band& band) const {
  if (!(band.at_least <= band.at_most)) {
    throw Error{fmt::format("no value is at least {} and at most {}, so no window would ever open",
                            band.at_least, band.at_most)};
  }
  if (band.interpolate) return Timetable{steps_->crossings(band)};
  return Timetable{
      steps_->changed([&](double value) { return value >= band.at_least && value <= band.at_most ? 1 : 0; })};
}

Timetable::Step Timetable::at(const Calendar& calendar, double time) const {
  check_at_least("a timetable", "the time asked for", time, 0);
  return steps_->at(calendar, time);
}

std::vector<double> Timetable::values() const {
  std::vector<double> values = steps_->values();
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

std::optional<double> Timetable::last_time() const { return steps_->last_time(); }

}  // namespace holdfast
