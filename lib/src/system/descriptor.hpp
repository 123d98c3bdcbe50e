#pragma once

#include <string_view>

namespace holdfast::detail {

/// Writes all of `bytes`, going on after signals and short writes. If it returns false, errno has the cause.
bool write_all(int descriptor, std::string_view bytes) noexcept;

}  // namespace holdfast::detail
