#pragma once

#include <string>
#include <vector>
#include "analyzer/rates.hpp"
#include "analyzer/request.hpp"

namespace holdfast::detail::analyzer {

struct Findings;

/// The rates for a model, through one day or one week.
struct Schedule {
  /// An hour, or the part of it that is open or closed.
  struct Period {
    std::size_t first_quarter;
    std::size_t quarters;
    double per_hour;
    /// What the log has in it. If the log never covers it, `per_hour` is that of the same hour on other days.
    Rate seen;
    bool closed;

    std::string from() const { return clock_text(first_quarter % quarters_a_day); }
    std::string to() const { return clock_text(first_quarter % quarters_a_day + quarters); }
  };

  bool weekly = false;
  std::vector<Period> periods;

  /// "Mon", or "daily".
  std::string day_of(const Period& period) const;
};

Schedule schedule_of(const Profile& profile, Cycle cycle);

/// The table that `read_timetable` reads, with a column "group" if there are groups.
std::string schedule_csv(const Findings& findings);

}  // namespace holdfast::detail::analyzer
