#pragma once

#include <string>
#include <string_view>

namespace holdfast::detail::table {

/// The text of a file in UTF-8. A byte-order mark names the encoding, or else `encoding` does; if that is
/// empty too, it is UTF-8, UTF-16 or Windows-1252, whichever the bytes show.
std::string decode(std::string bytes, std::string_view name, const std::string& encoding);

}  // namespace holdfast::detail::table
