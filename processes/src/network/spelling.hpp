#pragma once

#include <string>
#include <string_view>

namespace holdfast::movement {

/// What a name in UTF-8 has in common with its slips. It has no case, no final period, and no spaces except
/// between digits. Wide letters, and those of Latin-1 with an accent, have one form.
std::string spelling_of(std::string_view name);

}  // namespace holdfast::movement
