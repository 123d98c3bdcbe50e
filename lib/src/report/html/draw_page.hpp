#pragma once

#include <string>
#include <string_view>
#include "report/document.hpp"

namespace holdfast::detail::report {

/// One file that asks the network for nothing. The document takes at most 1.3 MB of it, and the page says
/// what it has left out. `recording` is the text of a `RecordingJson`, or empty.
std::string draw_page(const Document& document, std::string_view recording = {});

}  // namespace holdfast::detail::report
