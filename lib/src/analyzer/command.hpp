#pragma once

#include <string>
#include <vector>

namespace holdfast::detail::analyzer {

/// Does all that the command does, and gives its exit status: 0, even if nothing fits, or 2 for a bad flag or
/// file or an output that cannot be written.
int run(const std::string& program, const std::vector<std::string>& arguments);

}  // namespace holdfast::detail::analyzer
