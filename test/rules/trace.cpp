#include "trace.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <sstream>

namespace rules {

std::string Trace::departure(Log log) const {
  std::erase_if(log, [](const std::string& line) {
    return line.starts_with("main") || line.ends_with("ends") || line.find(" has ") != std::string::npos;
  });
  log.resize(std::min(log.size(), lines.size()));
  return difference(lines, log);
}

std::vector<Trace> read_traces(const std::string& path, bool tracked) {
  std::vector<Trace> traces;
  std::ifstream file{path};
  for (std::string line; std::getline(file, line);) {
    std::istringstream words{line};
    std::string first;
    if (!(words >> first)) continue;
    if (first == "case") {
      traces.push_back({line, parse("declare value v0; value v1\nmain activate p0 delay 0; run"), {}});
      continue;
    }
    Trace& trace = traces.at(traces.size() - 1);
    if (first == "priorities" || first == "capacities") {
      const char* kind = first == "priorities" ? "process p" : "resource r";
      for (int i = 0, number = 0; words >> number; ++i) {
        trace.program.declarations.emplace_back(fmt::format("{}{} {}", kind, i, number));
      }
      continue;
    }
    trace.lines.push_back(line);
    std::string time;
    std::string text;
    std::getline(words >> time >> std::ws, text);
    if (text == "granted" || text == "expired") continue;
    Op& op = trace.program.scripts[first].emplace_back(text);
    if (tracked && op.verb == "until") op.words.emplace_back("tracked");
  }
  return traces;
}

}  // namespace rules
