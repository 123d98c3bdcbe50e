#pragma once

#include <string>
#include "report/document.hpp"

namespace holdfast::detail::report {

/// For a terminal of 100 columns.
std::string draw_text(const Document& document);

}  // namespace holdfast::detail::report
