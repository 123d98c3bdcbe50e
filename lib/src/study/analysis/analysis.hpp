#pragma once

#include <holdfast/io/results/results.hpp>
#include "study/analysis/totals.hpp"

namespace holdfast::detail {

/// Turns a study's totals into estimates, comparisons and warnings.
Results analyze(const Plan& plan, const Totals& totals, bool interrupted);

/// Adds each metric's differences from the baseline, and the rankings.
void compare_scenarios(const Totals& totals, Results& results);

/// Adds what the course of a scenario's runs over time shows: growth without end, a warm-up, batches too
/// short.
void diagnose(const Plan& plan, const Totals& totals, std::size_t scenario, ScenarioResult& result);

/// Marks the figures that those who were unfinished at the end could change much, and warns of them.
void weigh_unfinished(const Plan& plan, const Totals& totals, std::size_t scenario, ScenarioResult& result);

/// Warns of a headline that was the same in nearly every replication, since its interval is not to be
/// trusted.
void warn_of_rare_events(const Plan& plan, const Totals& totals, std::size_t scenario,
                         ScenarioResult& result);

}  // namespace holdfast::detail
