#pragma once

#include <cstdint>
#include <holdfast/io/results/results.hpp>

namespace holdfast::detail {

inline std::uint64_t count_failures(const Results& results) {
  std::uint64_t count = 0;
  for (const ScenarioResult& scenario : results.scenarios) count += scenario.failures.size();
  return count;
}

/// Whether any replication ended well.
inline bool has_figures(const Results& results) {
  for (const ScenarioResult& scenario : results.scenarios) {
    if (scenario.replications > 0) return true;
  }
  return false;
}

/// Whether there are failures and nothing else.
inline bool all_failed(const Results& results) {
  return !has_figures(results) && count_failures(results) > 0;
}

}  // namespace holdfast::detail
