#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include "report/failures.hpp"
#include "report/wording.hpp"

namespace holdfast::detail {
namespace {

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
  if (others.empty()) return {};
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
  return fmt::format("Also failed like this: {}. --json has the cause and the command of each.",
                     fmt::join(parts, "; "));
}

}  // namespace

std::vector<FailureKind> kinds_of_failure(const Results& results, std::size_t most) {
  std::vector<FailureKind> kinds;
  std::vector<std::string> patterns;
  std::vector<NumbersByScenario> others(most);
  for (std::size_t scenario = 0; scenario < results.scenarios.size(); ++scenario) {
    for (const auto& failure : results.scenarios[scenario].failures) {
      auto pattern = pattern_of(failure.cause);
      const auto index = static_cast<std::size_t>(std::ranges::find(patterns, pattern) - patterns.begin());
      if (index < kinds.size()) {
        ++kinds[index].count;
        others[index][scenario].push_back(failure.replication);
      } else if (index < most) {
        kinds.push_back({scenario, &failure, 1});
        patterns.push_back(std::move(pattern));
      }
    }
  }
  for (std::size_t i = 0; i < kinds.size(); ++i) kinds[i].others = name_others(results, others[i]);
  return kinds;
}

bool all_failed(const Results& results) {
  return std::ranges::all_of(results.scenarios, [](const auto& each) { return each.replications == 0; }) &&
         std::ranges::any_of(results.scenarios, [](const auto& each) { return !each.failures.empty(); });
}

}  // namespace holdfast::detail
