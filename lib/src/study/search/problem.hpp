#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "study/search/space.hpp"

namespace holdfast::detail::search {

/// A decision to be made: the design of least mean cost among those whose mean margins are all 0 or more.
struct Problem {
  Space space;
  /// For each requirement on the runs, the size of its limit, or 1 for a limit of 0. It makes margins in
  /// different units comparable.
  std::vector<double> scales{};
  double assurance = 0.95;
  std::optional<double> indifference{};     ///< a difference in cost that is too small to matter
  std::optional<std::uint64_t> budget{};    ///< the most runs in all
  std::optional<std::size_t> first_runs{};  ///< of each design that is compared, before any is dropped
  std::size_t most_runs = 10'000;           ///< of one design
  std::uint64_t seed = 1;
  bool has_cost = true;  ///< if not, each design is only held against the requirements
};

}  // namespace holdfast::detail::search
