#include "random_program.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>
#include <string>

namespace rules {
namespace {

class Writer {
 public:
  Writer(const Family& family, std::uint32_t seed) : family_{family}, engine_{seed} {
    // Each program uses only some of the patterns, so that rare combinations are common somewhere.
    for (const auto pattern : family.anywhere) {
      if (below(3) > 0) anywhere_.push_back(pattern);
    }
    in_processes_ = anywhere_;
    for (const auto pattern : family.in_processes) {
      if (below(3) > 0) in_processes_.push_back(pattern);
    }
    anywhere_.emplace_back("look");
    in_processes_.insert(in_processes_.end(), 1 + in_processes_.size() / 5, "hold D");
  }

  std::string program() {
    std::string text = "declare " + expand(family_.declarations) + '\n';
    for (int i = 0; i < processes_; ++i) {
      const bool declared = i < processes_ - 1;
      if (declared) text += expand(fmt::format("declare process p{} N\n", i));
      if (declared && below(5) > 0) text += expand(fmt::format("main activate p{} delay {{0|0|D}}\n", i));
      text += lines(fmt::format("p{}", i), in_processes_, 2 + below(20));
    }
    for (first_event_ = 1; first_event_ <= events; ++first_event_) {
      text += lines(fmt::format("e{}", first_event_ - 1), anywhere_, 1 + below(3));
    }
    first_event_ = 0;
    for (int time = 0, pieces = below(6); pieces > 0; --pieces) {
      time += below(3);
      text += lines("main", anywhere_, below(3));
      text += below(4) > 0 ? expand(fmt::format("main run_{{until|until|through}} {}; look\n", time))
                           : "main step; look; step; look\n";
    }
    return text + "main run; look; run; look\n";
  }

 private:
  static constexpr int events = 3;

  // The standard fixes the engine's output, but not that of its distributions.
  int below(std::size_t bound) { return static_cast<int>(engine_() % bound); }

  std::string lines(const std::string& owner, const std::vector<std::string_view>& patterns, int count) {
    std::string text;
    while (count-- > 0) {
      const auto pattern = patterns[below(patterns.size())];
      // An event schedules only later ones, so every program ends.
      if (first_event_ == events && pattern.find('E') != std::string_view::npos) continue;
      text += owner + ' ' + expand(pattern) + '\n';
    }
    return text;
  }

  /// Makes the choices, the innermost first, and then fills in the symbols.
  std::string expand(std::string_view pattern) {
    std::string chosen{pattern};
    for (std::size_t open = 0; (open = chosen.rfind('{')) != std::string::npos;) {
      const std::size_t length = chosen.find('}', open) - open;
      chosen.replace(open, length + 1, one_of(chosen.substr(open + 1, length - 1)));
    }
    std::string text;
    for (const char symbol : chosen) text += fill(symbol);
    return text;
  }

  std::string one_of(std::string choices) {
    for (int skip = below(std::count(choices.begin(), choices.end(), '|') + 1); skip > 0; --skip) {
      choices.erase(0, choices.find('|') + 1);
    }
    return choices.substr(0, choices.find('|'));
  }

  std::string fill(char symbol) {
    switch (symbol) {
      case 'P':
        return fmt::format("p{}", below(processes_));
      case 'E':
        return fmt::format("e{}", first_event_ + below(events - first_event_));
      case 'D':
        return std::to_string(below(longest_delay_ + 1));
      case 'T':
        return std::to_string(below(8));
      case 'N':
        return std::to_string(below(priorities_) - priorities_ / 2);
      default:
        return {symbol};
    }
  }

  const Family& family_;
  std::mt19937 engine_;
  int processes_ = 3 + below(6);
  int priorities_ = 1 + below(4);
  int longest_delay_ = 1 + below(3);
  int first_event_ = 0;
  std::vector<std::string_view> anywhere_;
  std::vector<std::string_view> in_processes_;
};

}  // namespace

Program random_program(const Family& family, std::uint32_t seed) {
  return parse(Writer{family, seed}.program());
}

Program shrink(Program program, const std::function<bool(const Program&)>& fails) {
  for (bool shrank = true; shrank;) {
    shrank = false;
    for (auto& [owner, script] : program.scripts) {
      for (auto i = std::ssize(script) - 1; i >= 0; --i) {
        const Script before = script;
        script.erase(script.begin() + i);
        if (fails(program)) {
          shrank = true;
        } else {
          script = before;
        }
      }
    }
  }
  return program;
}

}  // namespace rules
