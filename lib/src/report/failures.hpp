#pragma once

#include <holdfast/io/results/results.hpp>
#include <string>
#include <vector>

namespace holdfast::detail {

/// Failures whose causes start with the same line, but for its numbers: times and serial numbers always
/// differ.
struct FailureKind {
  std::size_t scenario = 0;  ///< of the first
  const FailedRun* first = nullptr;
  std::uint64_t count = 0;
  std::string others{};  ///< a sentence that names the rest; empty if there are none
};

/// The first `most` kinds. They point into `results`.
std::vector<FailureKind> kinds_of_failure(const Results& results, std::size_t most);

/// Whether there are failures and nothing else, so that there are no figures to show.
bool all_failed(const Results& results);

}  // namespace holdfast::detail
