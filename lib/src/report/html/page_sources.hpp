#pragma once

#include <string>
#include <string_view>

// The files in page/, which the build puts into the library.
namespace holdfast::detail::report {

std::string_view page_frame();
std::string page_style();
std::string page_script();

}  // namespace holdfast::detail::report
