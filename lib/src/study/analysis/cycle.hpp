#pragma once

#include <cstddef>
#include <optional>
#include "study/replication/record.hpp"

namespace holdfast::detail {

/// After how many windows the course of a mean repeats itself, as it does under a roster or a daily rush.
/// Empty unless it clearly does so at least twice.
std::optional<std::size_t> find_cycle(const Track& track);

}  // namespace holdfast::detail
