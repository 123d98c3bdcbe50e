#pragma once

#include <string_view>

// These refuse a bad setting when a process is made, and not hours into the run.
namespace holdfast {

/// Throws `Error` unless `value` is finite and at least `least`. The message starts "OWNER: SETTING is".
void check_at_least(std::string_view owner, std::string_view setting, double value, double least);

/// Likewise, unless it is finite and above 0.
void check_positive(std::string_view owner, std::string_view setting, double value);

/// Likewise, unless it is a whole number from 0 that an `int` can hold.
void check_count(std::string_view owner, std::string_view setting, double value);

}  // namespace holdfast
