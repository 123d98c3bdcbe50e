#pragma once

#include <sys/wait.h>

#include <cstdlib>
#include <string>

#include "../support/check.hpp"
#include "../support/scratch.hpp"

namespace testing {

/// Runs commands in a scratch folder, with $PROBE as the program of probe.cpp.
struct ProbeShell : Scratch {
  struct Ending {
    int status;
    std::string out;
    std::string err;
  };

  Ending shell(const std::string& command) const {
    const auto probe = std::filesystem::absolute(build_path("test/study/probe")).string();
    const auto line =
        "cd '" + path("") + "'; PROBE='" + probe + "'; { " + command + "; } >out 2>err </dev/null";
    const int status = std::system(line.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, contents_of(path("out")), contents_of(path("err"))};
  }
  Ending probe(const std::string& flags) const { return shell("\"$PROBE\" " + flags); }
};

}  // namespace testing
