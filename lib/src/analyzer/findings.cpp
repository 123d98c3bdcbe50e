#include "analyzer/findings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include "analyzer/observations.hpp"
#include "report/figure_text.hpp"

namespace holdfast::detail::analyzer {
namespace {

Fitted fitted(const std::vector<double>& values, bool of_stamps) {
  Fitted found;
  try {
    for (const double value : values) found.summary.add(value);
    found.analysis = fit::analyze(values, of_stamps);
  } catch (const Error& error) {
    found.refusal = error.what();
    if (!values.empty() && values.size() < 5) {
      found.refusal +=
          fmt::format(" ({:g}; mean {:g})", fmt::join(values, ", "), found.summary.mean().value_or(NAN));
    }
  }
  return found;
}

std::vector<double> gaps_between(std::vector<double> times) {
  std::adjacent_difference(times.begin(), times.end(), times.begin());
  if (!times.empty()) times.erase(times.begin());
  return times;
}

Finding finding_on(const Series& series, const Observations& observations,
                   const std::optional<Exposure>& exposure, const Request& request) {
  Finding finding;
  finding.group = series.group;
  if (!observations.are_arrivals) {
    finding.values = fitted(series.values, observations.are_between_stamps);
    return finding;
  }
  finding.values = fitted(gaps_between(series.values), true);
  if (exposure) {
    auto& profile = finding.profile.emplace(profile_of(series.stamps, *exposure));
    finding.schedule = schedule_of(profile, request.cycle);
    finding.rate_tests = profile.tests;
    for (double& gap : profile.open_gaps) gap /= observations.seconds_a_unit;
    if (!profile.open_gaps.empty()) finding.open_gaps = fitted(profile.open_gaps, true);
  }
  // A log within one hour has no hours to compare.
  if (finding.rate_tests.empty() && !finding.open_gaps) finding.rate_tests = test_over_time(series.values);
  return finding;
}

std::optional<Exposure> exposure_for(const Observations& observations, const Request& request) {
  constexpr double longest = 200 * 366 * seconds_a_day;
  const auto& stamps = observations.all.stamps;
  const double span = stamps.empty() ? 0 : stamps.back().elapsed - stamps.front().elapsed;
  if (span > 0 && span < longest && std::abs(stamps.front().wall) < 1e3 * longest) return exposure_of(stamps);
  if (request.rates.empty()) return std::nullopt;
  if (observations.seconds_a_unit == 0) throw Error{"--rates needs --time-unit, to know how long an hour is"};
  observations.table.refuse(observations.column,
                            "--rates needs times that differ, and that span under 200 years");
}

std::string note_on_missing_days(const std::vector<std::int64_t>& days, bool have_dates) {
  std::vector<std::string> names(days.size());
  std::ranges::transform(days, names.begin(), [&](std::int64_t day) {
    return have_dates ? date_text(day) : fmt::format("day {}", day + 1);
  });
  return fmt::format("Nobody came on {}, which chance does not explain. The rates leave {} out.",
                     list_of(names), days.size() == 1 ? "that day" : "those days");
}

}  // namespace

std::optional<double> Fitted::sd() const {
  const auto variance = summary.variance();
  return variance ? std::optional{std::sqrt(*variance)} : std::nullopt;
}

const Fit* Fitted::leader() const {
  if (!analysis || analysis->results.fits.empty()) return nullptr;
  const Fit* best = analysis->results.best();
  return best != nullptr ? best : &analysis->results.fits.front();
}

std::optional<bool> Finding::one_rate_will_do() const {
  if (profile && profile->has_closed_hours()) return false;
  return rate_tests.empty() ? std::nullopt : std::optional{!varies(rate_tests)};
}

Findings investigate(const Request& request) {
  const Observations observations = read_observations(request);
  const auto exposure = exposure_for(observations, request);
  Findings findings;
  findings.column = observations.column;
  findings.are_arrivals = observations.are_arrivals;
  findings.have_dates = observations.have_dates;
  findings.notes = observations.notes;
  if (exposure) {
    findings.have_hours = exposure->quarters_a_stamp < quarters_a_day;
    findings.missing_days = exposure->missing_days;
  }
  if (!findings.missing_days.empty())
    findings.notes.push_back(note_on_missing_days(findings.missing_days, findings.have_dates));
  findings.all = finding_on(observations.all, observations, exposure, request);
  // Rates are of use even where the gaps are all equal.
  const bool gives_rates = exposure && !request.outputs().empty() && observations.all.values.size() > 5;
  if (!findings.all.values.analysis && !gives_rates)
    observations.table.refuse(findings.column, findings.all.values.refusal);
  for (const Series& group : observations.groups)
    findings.groups.push_back(finding_on(group, observations, exposure, request));
  return findings;
}

std::string unit_name(const Request& request) {
  return std::array{"", "seconds", "minutes", "hours", "days"}.at(
      static_cast<std::size_t>(request.table.time_unit));
}

}  // namespace holdfast::detail::analyzer
