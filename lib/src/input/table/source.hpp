#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// Gets a table's bytes, and refuses early what cannot be one.
namespace holdfast::detail::table {

inline constexpr std::size_t max_row_bytes = std::size_t{1} << 20;

std::string read_bytes(const std::string& path, std::size_t max_bytes);

/// Applies the same limits to bytes that are already in memory.
void check_bytes(std::string_view bytes, std::string_view name, std::size_t max_bytes);

}  // namespace holdfast::detail::table
