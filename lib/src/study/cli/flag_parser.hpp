#pragma once

#include <functional>
#include <string>
#include <vector>

namespace holdfast::detail {

/// One flag of the command line. What `set` throws is shown after the flag's name.
struct Flag {
  std::string name;        ///< without the dashes
  std::string value_name;  ///< "FILE"; empty for a switch, whose `set` gets an empty text
  std::string help;
  std::function<void(const std::string&)> set;
  bool repeatable = false;
  bool value_optional = false;  ///< `set` gets an empty text if the value is left out
  /// It is left out if the model has a parameter with this flag. Every flag newer than 0.1 must do so.
  bool gives_way = false;
};

/// The `set` of a flag that names a file.
std::function<void(const std::string&)> set_path(std::string& path);

struct FlagGroup {
  std::string title;
  std::vector<Flag> flags;
};

/// Thrown for --help and --version, with what to print.
struct HelpWanted {
  std::string text;
};

/// Calls `set` of each flag in `words`, in their order; the first word is the program. Throws `Error` that
/// names the flag at fault. The model's parameters must be the first group.
void parse_flags(const std::vector<std::string>& words, const std::string& description,
                 std::vector<FlagGroup> groups);

}  // namespace holdfast::detail
