#pragma once

#include <fmt/format.h>

#include <functional>
#include <holdfast/random/stream.hpp>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>
#include <vector>

#include "../support/example.hpp"

// Runs the command as a user would.
namespace testing::command {

/// A file of the checkout, as a word for the shell.
inline std::string source_file(const std::string& path) {
  return shell_word(std::filesystem::absolute(source_path(path)).string());
}

/// What the command prints, with each run of spaces and line breaks as one space, and then its exit status.
inline std::string said(const std::string& arguments) {
  const auto printed = run_example("fit", arguments);
  std::string text;
  for (const char letter : printed.out + printed.err + " exit " + std::to_string(printed.status)) {
    const bool is_space = letter == ' ' || letter == '\n';
    if (!is_space || !text.ends_with(' ')) text += is_space ? ' ' : letter;
  }
  return text;
}

/// What it writes with `--json -`. Throws if it fails.
inline nlohmann::json figures(const std::string& arguments) {
  const auto printed = run_example("fit", arguments + " --json -");
  if (printed.status != 0) throw std::runtime_error{"fit " + arguments + " failed: " + printed.err};
  return nlohmann::json::parse(printed.out);
}

/// Random arrivals, in hours from a Monday at 00:00, at a rate that never exceeds `highest`.
inline std::vector<double> arrivals(const std::function<double(double)>& rate_at, double highest, double from,
                                    double to, std::uint64_t seed = 1) {
  holdfast::Stream stream{holdfast::Seed{seed}, "arrivals"};
  std::vector<double> times;
  for (double time = from; (time += stream.exponential(holdfast::rate(highest))) < to;) {
    if (stream.uniform() * highest < rate_at(time)) times.push_back(time);
  }
  return times;
}

/// The time stamp so many hours after Monday 2 March 2026 at 00:00, within that month.
inline std::string stamp(double hours) {
  const auto seconds = static_cast<long>(hours * 3600);
  return fmt::format("2026-03-{:02} {:02}:{:02}:{:02}", 2 + seconds / 86400, seconds / 3600 % 24,
                     seconds / 60 % 60, seconds % 60);
}

}  // namespace testing::command
