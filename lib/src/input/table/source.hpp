#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include "input/table/request.hpp"

// Gets a table's bytes, and refuses early what cannot be one.
namespace holdfast::detail::table {

inline constexpr std::size_t max_row_bytes = std::size_t{1} << 20;

/// Reads the file or pipe that the request names.
std::string read_bytes(const Request& request);

/// Applies the same limits to bytes that are already in memory.
void check_bytes(std::string_view bytes, const Request& request);

inline bool is_archive(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

/// Throws the `Error` for a table that is larger than `max_bytes`. `what` is the subject: "the file".
[[noreturn]] void refuse_size(const Request& request, std::string_view what);

}  // namespace holdfast::detail::table
