#pragma once

#include <cstdio>
#include <filesystem>
#include <string>
#include <vector>

namespace holdfast::detail {

/// What the name of an output stands for, which decides how it may be written.
struct Destination {
  enum class Kind {
    descriptor,  ///< one that this process has open; opening it again would lose its position
    stream,      ///< a pipe, a device, or the descriptor of another process; appended to
    file,        ///< replaced
  };

  Kind kind = Kind::file;
  int descriptor = -1;
  std::filesystem::path path{};  ///< of a file, with links followed even if it does not exist yet
};

Destination destination_of(const std::string& name);

/// Whether `name` is "-" or any other name for standard output.
bool is_standard_output(const std::string& name);

/// Throws `Error` if one of `outputs` cannot be written, or is also another output or one of `inputs`.
void check_outputs(const std::vector<std::string>& outputs, std::vector<std::string> inputs);

/// For an output that is read while it grows. Gives `stdout` for standard output, and else a stream that the
/// caller closes; a file is emptied first. If it gives null, errno has the cause.
std::FILE* open_stream(const std::string& name);

}  // namespace holdfast::detail
