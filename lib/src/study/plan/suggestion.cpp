#include "study/plan/suggestion.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

namespace holdfast::detail {
namespace {

std::size_t edits_between(std::string_view from, std::string_view to) {
  std::vector<std::size_t> edits(to.size() + 1);
  std::iota(edits.begin(), edits.end(), 0);
  for (const char character : from) {
    auto diagonal = edits[0]++;
    for (std::size_t i = 1; i < edits.size(); ++i) {
      const auto replaced = diagonal + (character == to[i - 1] ? 0 : 1);
      diagonal = edits[i];
      edits[i] = std::min({replaced, edits[i] + 1, edits[i - 1] + 1});
    }
  }
  return edits.back();
}

}  // namespace

std::string suggestion(std::string_view word, const std::vector<std::string>& known) {
  const std::string* closest = nullptr;
  std::size_t least = 3;
  for (const auto& candidate : known) {
    if (word.size() > candidate.size() + least) continue;
    const auto edits = candidate.starts_with(word) && word.size() > 4 ? 1 : edits_between(word, candidate);
    if (edits < least) {
      least = edits;
      closest = &candidate;
    }
  }
  return closest == nullptr ? "" : fmt::format("; did you mean {}?", *closest);
}

std::string metric_suggestion(std::string_view word, const std::vector<std::string>& known) {
  const auto dot = word.rfind('.');
  if (auto hint = suggestion(word, known); !hint.empty() || dot == std::string_view::npos) return hint;
  std::vector<std::string> figures;
  for (const auto& name : known) {
    if (name.starts_with(word.substr(0, dot + 1))) figures.push_back(name.substr(dot + 1));
  }
  return figures.empty() ? "" : fmt::format("; {} has {}", word.substr(0, dot), fmt::join(figures, ", "));
}

}  // namespace holdfast::detail
