#pragma once

#include <string>
#include "input/table/request.hpp"

namespace holdfast::detail::table {

/// The text of a file in UTF-8. A byte-order mark names the encoding, or else the options do; failing
/// both, it is UTF-8, UTF-16 or Windows-1252, whichever the bytes show.
std::string decode(std::string bytes, const Request& request);

}  // namespace holdfast::detail::table
