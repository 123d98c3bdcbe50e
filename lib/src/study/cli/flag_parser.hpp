#pragma once

#include <string>
#include <vector>
#include "study/cli/extension.hpp"

namespace holdfast::detail {

struct FlagGroup {
  std::string title;
  std::vector<Flag> flags;
};

/// Thrown for --help and --version, with what to print.
struct HelpWanted {
  std::string text;
};

/// Calls `set` of each flag in `words`, in their order; the first word is the program. Throws `Error` that
/// names the flag at fault.
void parse_flags(const std::vector<std::string>& words, const std::string& description,
                 const std::vector<FlagGroup>& groups);

}  // namespace holdfast::detail
