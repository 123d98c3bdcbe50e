#pragma once

#include <holdfast/experiment/options.hpp>
#include <optional>
#include <string>
#include <vector>
#include "study/plan/input_files.hpp"

// The real system's values of a metric, for a validation.
namespace holdfast::detail {

/// The values of a list such as "5.5,7", "85%,91%" or "5:30:00,7 h". Nothing if `word` is rather the name of
/// a file.
std::optional<std::vector<double>> read_observed_list(const std::string& word, const std::string& metric,
                                                      const Definition& definition);

/// Adds the values of `observed.file`, if there is one. Throws `Error` at a bad file, and as `check_shares`
/// does if the metric is known to be a share before anything has run.
void read_observed(Observed& observed, const Definition& definition, InputFiles& inputs);

/// Throws `Error` if a value is too large for a metric that is a share of 1.
void check_shares(const Observed& observed);

}  // namespace holdfast::detail
