#pragma once

#include <optional>
#include "input/table/contents.hpp"

// Clocks that start again: at noon, at midnight, and when summer time ends.
namespace holdfast::detail::table {

/// Sets `may_be_twelve_hour`. If the options say that the rows are in order on a clock that starts again, it
/// adds the hours that the clock has lost.
void turn_clock(const Contents& contents, Timeline& timeline);

/// Where the rows step back as such a clock would make them, so that sorting them would be wrong.
std::optional<Doubt> doubt_of_order(const Contents& contents, const Timeline& timeline);

/// The rows that have a place in the timeline, in the order of the file, or in reverse if the newest is
/// first.
std::vector<RowNumber> rows_as_they_came(const Contents& contents, const Timeline& timeline);

}  // namespace holdfast::detail::table
