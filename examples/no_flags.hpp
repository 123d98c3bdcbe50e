#pragma once

#include <fmt/format.h>

#include <cstdio>
#include <string_view>

/// For an example that prints one worked case: answers --help, and refuses all else. Gives the exit status.
inline int answer_flag(std::string_view program, std::string_view flag) {
  const bool help = flag == "--help" || flag == "-h";
  fmt::print(help ? stdout : stderr,
             "{0} prints one worked case, and takes no flags. To change it, edit examples/{0}.cpp.\n",
             program);
  return help ? 0 : 2;
}
