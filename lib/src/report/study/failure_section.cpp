#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include "report/figure_text.hpp"
#include "report/study/sections.hpp"
#include "results/failures.hpp"

namespace holdfast::detail::report {
namespace {

/// Failures are of one kind if their causes start with the same line, but for its numbers: times and serial
/// numbers always differ.
std::string pattern_of(const std::string& cause) {
  auto line = cause.substr(0, cause.find('\n'));
  std::erase_if(line,
                [](char character) { return (character >= '0' && character <= '9') || character == '.'; });
  return line;
}

std::string name_replications(const std::vector<std::uint64_t>& numbers) {
  constexpr std::size_t most_listed = 5;
  if (numbers.size() > 2 && numbers.back() - numbers.front() + 1 == numbers.size()) {
    return fmt::format("replications {} to {}", numbers.front(), numbers.back());
  }
  if (numbers.size() > most_listed) return count_of(numbers.size(), "replication");
  std::vector<std::string> words;
  words.reserve(numbers.size());
  for (const auto number : numbers) words.push_back(fmt::to_string(number));
  return fmt::format("replication{} {}", numbers.size() > 1 ? "s" : "", list_of(words));
}

using NumbersByScenario = std::map<std::size_t, std::vector<std::uint64_t>>;

std::string name_others(const Results& results, const NumbersByScenario& others) {
  constexpr std::size_t most_listed = 4;
  std::uint64_t count = 0;
  std::vector<std::string> parts;
  for (const auto& [scenario, numbers] : others) {
    count += numbers.size();
    const auto& name = results.scenarios[scenario].name;
    parts.push_back(name_replications(numbers) + (results.scenarios.size() > 1 ? " with " + name : ""));
  }
  if (others.size() > most_listed) {
    parts = {fmt::format("{} in {}", count_of(count, "replication"), count_of(others.size(), "scenario"))};
  }
  if (results.decision) parts = {count_of(count, "other design")};  // each has one failed run
  return fmt::format("Also failed like this: {}. --json has the cause and the command of each.",
                     fmt::join(parts, "; "));
}

struct FailureKind {
  std::string pattern;
  std::size_t scenario;  // of the first
  const FailedRun* first;
  std::uint64_t count = 1;
  NumbersByScenario others{};
};

std::vector<FailureKind> first_kinds_of_failure(const Results& results) {
  constexpr std::size_t most = 5;
  std::vector<FailureKind> kinds;
  for (std::size_t scenario = 0; scenario < results.scenarios.size(); ++scenario) {
    for (const FailedRun& failure : results.scenarios[scenario].failures) {
      auto pattern = pattern_of(failure.cause);
      if (const auto kind = std::ranges::find(kinds, pattern, &FailureKind::pattern); kind != kinds.end()) {
        ++kind->count;
        kind->others[scenario].push_back(failure.replication);
      } else if (kinds.size() < most) {
        kinds.push_back({std::move(pattern), scenario, &failure});
      }
    }
  }
  return kinds;
}

}  // namespace

Section failure_section(const Results& results) {
  Section section{.id = "failures", .title = "Failed runs", .appendix = true};
  auto left = count_failures(results);
  for (const FailureKind& kind : first_kinds_of_failure(results)) {
    const auto& [replication, cause, arguments] = *kind.first;
    const std::string& program = results.program.empty() ? results.study : results.program;
    Prose prose{
        .tone = Tone::warning,
        .title = in_scenario(results, kind.scenario, fmt::format("FAILED: replication {}", replication)),
        .verbatim = {cause, fmt::format("To run it again: {} {}", program, arguments)}};
    if (!kind.others.empty()) prose.paragraphs = {name_others(results, kind.others)};
    section.add(std::move(prose));
    left -= kind.count;
  }
  if (left > 0)
    section.add(
        Prose{Tone::hint, {fmt::format("{} more failed in other ways; --json lists them all.", left)}});
  return section;
}

}  // namespace holdfast::detail::report
