#pragma once

#include <span>
#include <string_view>
#include <utility>
#include "input/table/contents.hpp"

namespace holdfast::detail::table {

/// Gives each stamp its offset, from the zone that its cell names (`names`, by row) or else from the option
/// time_zone. Throws if the stamps cannot be put on one scale.
void apply_zones(const Contents& contents, Timeline& timeline,
                 std::span<const std::pair<RowNumber, std::string_view>> names);

/// Time 0 as the option time_origin gives it, if it does. Throws if that or the option time_zone is wrong.
std::optional<Instant> given_origin(const Request& request);

}  // namespace holdfast::detail::table
