#include "study/plan/definition.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <holdfast/base/error.hpp>
#include <holdfast/experiment/options.hpp>

namespace holdfast {

std::string detail::flag_of(std::string_view parameter) {
  std::string flag{parameter};
  std::ranges::replace(flag, '_', '-');
  return flag;
}

TimeUnit detail::Definition::known_time_unit() const {
  if (time_unit == "seconds") return TimeUnit::seconds;
  if (time_unit == "minutes") return TimeUnit::minutes;
  if (time_unit == "hours") return TimeUnit::hours;
  return time_unit == "days" ? TimeUnit::days : TimeUnit::unknown;
}

Calendar detail::Definition::calendar() const {
  if (!start) return {};
  if (known_time_unit() == TimeUnit::unknown)
    throw Error{R"(a study with a start needs the time_unit "seconds", "minutes", "hours" or "days")"};
  return Calendar{known_time_unit(), *start};
}

const detail::Declaration* detail::Definition::find(std::string_view parameter) const {
  const auto found =
      std::ranges::find(parameters, flag_of(parameter), [](const auto& each) { return flag_of(each.name); });
  return found == parameters.end() ? nullptr : &*found;
}

Argument::Argument(std::string text) : text_{std::move(text)} {}
Argument::Argument(const char* text) : text_{text} {}
Argument::Argument(int number) : text_{fmt::to_string(number)} {}
Argument::Argument(double number) : text_{fmt::to_string(number)} {}
Argument::Argument(bool flag) : text_{flag ? "yes" : "no"} {}

Metric Metric::unit(std::string unit) const {
  info_->unit = std::move(unit);
  return *this;
}

Metric Metric::fraction() const {
  info_->fraction = true;
  return *this;
}

Metric Metric::at_end() const {
  info_->at_end = true;
  return *this;
}

Metric Metric::headline() const {
  info_->headline = true;
  return *this;
}

Metric Metric::minimize() const {
  info_->goal = Goal::minimize;
  return headline();
}

Metric Metric::maximize() const {
  info_->goal = Goal::maximize;
  return headline();
}

}  // namespace holdfast
