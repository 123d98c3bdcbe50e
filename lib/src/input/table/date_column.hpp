#pragma once

#include "input/table/contents.hpp"

namespace holdfast::detail::table {

/// Whether a column holds dates and no times of day.
bool holds_only_dates(const Contents& contents, const Column& column);

/// The column with the dates for a column of clock times; null if the table has none. Throws if it is unclear
/// which.
const Column* date_column_for(const Contents& contents, const Column& clock);

}  // namespace holdfast::detail::table
