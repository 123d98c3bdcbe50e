#pragma once

#include <optional>
#include <string_view>

namespace holdfast::detail {

/// The double nearest to `text`, which must be wholly a number as C writes it: -12, .5, 1.5e-3. Gives nothing
/// for other text (spaces, a leading +, inf, nan, hexadecimal) and for a number beyond a double's range. The
/// locale plays no part. It stands in for std::from_chars, which libc++ 19 lacks for doubles.
std::optional<double> parse_double(std::string_view text);

}  // namespace holdfast::detail
