#include "analyzer/schedule.hpp"

#include <fmt/format.h>

#include "analyzer/findings.hpp"
#include "output/quoting.hpp"

namespace holdfast::detail::analyzer {

std::string Schedule::day_of(const Period& period) const {
  return weekly ? weekday_name(period.first_quarter / quarters_a_day) : "daily";
}

Schedule schedule_of(const Profile& profile, Cycle cycle) {
  const bool days_differ = varies(profile.tests, Variation::by_weekday) || !profile.closes_alike_each_day();
  Schedule schedule{cycle == Cycle::week || (cycle == Cycle::by_the_data && days_differ), {}};
  const std::size_t length = schedule.weekly ? quarters_a_week : quarters_a_day;
  for (std::size_t quarter = 0; quarter < length; ++quarter) {
    bool closed = true;
    for (std::size_t i = quarter; i < quarters_a_week; i += length) closed = closed && profile.closed[i];
    if (quarter % quarters_an_hour != 0 && schedule.periods.back().closed == closed) {
      ++schedule.periods.back().quarters;
      continue;
    }
    const Rate& daily = profile.by_hour[quarter % quarters_a_day / quarters_an_hour];
    const Rate& seen = schedule.weekly ? profile.by_hour_of_week[quarter / quarters_an_hour] : daily;
    const double per_hour = (seen.hours > 0 ? seen : daily).per_hour();
    schedule.periods.push_back({quarter, 1, closed ? 0 : per_hour, closed ? Rate{} : seen, closed});
  }
  return schedule;
}

std::string schedule_csv(const Findings& findings) {
  const bool grouped = !findings.groups.empty();
  std::string text = grouped ? "group," : "";
  text += "day,from,to,arrivals_per_hour,arrivals,hours_observed\n";
  const auto add = [&](const Finding& finding) {
    for (const auto& period : finding.schedule.periods) {
      if (grouped) text += csv_text(finding.group) + ',';
      text += fmt::format("{},{},{},{:.6g},{:.10g},{:.6g}\n", finding.schedule.day_of(period), period.from(),
                          period.to(), period.per_hour, period.seen.arrivals, period.seen.hours);
    }
  };
  if (!grouped) add(findings.all);
  for (const Finding& finding : findings.groups) add(finding);
  return text;
}

}  // namespace holdfast::detail::analyzer
