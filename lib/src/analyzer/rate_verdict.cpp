#include <fmt/format.h>

#include <array>
#include "analyzer/describe.hpp"
#include "report/figure_text.hpp"

namespace holdfast::detail::analyzer {
namespace {

// "from 16:00 to 08:00" or "from Fri 16:00 to Mon 08:00", for each run of quarters that are marked.
std::vector<std::string> stretches_in(const std::vector<bool>& marked) {
  const std::size_t size = marked.size();
  const auto moment = [&](std::size_t i) {
    return (size > quarters_a_day ? weekday_name(i / quarters_a_day) + ' ' : "") +
           clock_text(i % quarters_a_day);
  };
  std::vector<std::string> stretches;
  for (std::size_t first = 0; first < size; ++first) {
    if (!marked[first] || marked[(first + size - 1) % size]) continue;
    std::size_t last = first;
    while (marked[last % size]) ++last;
    stretches.push_back(fmt::format("from {} to {}", moment(first), moment(last)));
  }
  return stretches;
}

// Those of every day, and then the longer ones of the week.
std::string closed_hours_of(const Profile& profile) {
  std::vector<bool> daily(quarters_a_day, true);
  for (std::size_t i = 0; i < quarters_a_week; ++i)
    daily[i % quarters_a_day] = daily[i % quarters_a_day] && profile.closed[i];
  std::vector<bool> weekly(quarters_a_week);
  for (std::size_t i = 0; i < quarters_a_week; ++i)
    weekly[i] = profile.closed[i] && !daily[i % quarters_a_day];
  for (std::size_t i = 0; i < 2 * quarters_a_week; ++i) {
    for (const std::size_t at : {i % quarters_a_week, quarters_a_week - 1 - i % quarters_a_week}) {
      const bool touches =
          weekly[(at + 1) % quarters_a_week] || weekly[(at + quarters_a_week - 1) % quarters_a_week];
      if (touches && profile.closed[at]) weekly[at] = true;
    }
  }
  auto stretches = stretches_in(daily);
  for (const auto& stretch : stretches_in(weekly)) stretches.push_back(stretch);
  return list_of(stretches);
}

std::string verdict_on(const Finding& finding) {
  const auto& profile = finding.profile;
  const auto rate = profile ? fmt::format(" of {} an hour", show_number(profile->overall.per_hour(), 3)) : "";
  std::vector<std::string> ways;
  for (const RateTest& test : finding.rate_tests) {
    if (test.varies) ways.push_back(words_for(test.variation));
  }
  if (profile && profile->has_closed_hours()) {
    const auto within = !ways.empty() ? "the rate varies " + list_of(ways)
                        : finding.rate_tests.empty()
                            ? "there are too few arrivals to tell whether the rate varies"
                            : "a steady rate" + rate + " agrees with the log";
    return fmt::format(
        "One constant rate will not do. Nobody comes {}, so these are taken as closed hours. In the open "
        "hours {}.",
        closed_hours_of(*profile), within);
  }
  if (!ways.empty()) return fmt::format("One constant rate will not do: the rate varies {}.", list_of(ways));
  if (finding.rate_tests.empty()) return "There are too few arrivals to tell whether their rate is constant.";
  return fmt::format("One constant rate{} will do: the counts vary no more than chance explains.", rate);
}

std::string next_step(const Finding& finding, const Request& request) {
  if (!finding.profile)
    return request.table.time_unit == TimeUnit::unknown
               ? "Give --time-unit to see the rate by hour and by weekday."
               : "";
  std::string text;
  const auto& schedule = finding.schedule;
  if (!request.rates.empty()) {
    text = fmt::format("{} has the rates hour by hour, for {}.", request.rates,
                       schedule.weekly ? "a week" : "a day");
    std::vector<bool> unseen;
    for (const auto& period : schedule.periods)
      unseen.insert(unseen.end(), period.quarters, !period.closed && period.seen.hours == 0);
    if (const auto stretches = stretches_in(unseen); !stretches.empty()) {
      text += fmt::format(" The log does not cover the time {}, which gets {}.", list_of(stretches),
                          schedule.weekly ? "the rates of the same hours on other days" : "a rate of 0");
    }
  } else if (finding.needs_schedule()) {
    text = "A model needs a rate schedule, which --rates FILE writes.";
  }
  if (varies(finding.rate_tests, Variation::by_date) || varies(finding.rate_tests, Variation::over_time)) {
    text += " A schedule gives the mean day or week, so it understates the busiest ones.";
  }
  return text;
}

}  // namespace

std::string words_for(Variation variation) {
  return std::array{"with the hour of the day", "with the day of the week", "from date to date",
                    "over the course of the log"}
      .at(static_cast<std::size_t>(variation));
}

void add_rate_verdict(report::Section& section, const Finding& finding, const Request& request) {
  section.add(report::Prose{report::Tone::verdict, {verdict_on(finding)}});
  if (const auto text = next_step(finding, request); !text.empty()) {
    section.add(report::Prose{.paragraphs = {text.substr(text.starts_with(' ') ? 1 : 0)}});
  }
  if (!finding.needs_schedule()) return;
  section.add(report::Prose{
      .verbatim = {
          "In a model that has read that table:",
          R"(  hf::spawn_arrivals(sim, "arrivals", hf::read_timetable(table, "arrivals_per_hour"), arrive);)"}});
}

}  // namespace holdfast::detail::analyzer
