#pragma once

#include <cstddef>
#include <holdfast/processes.hpp>
#include <holdfast/study.hpp>
#include <string>
#include <utility>
#include <vector>

// What the examples with a map share.
namespace site {

/// Declares an input file. The result, called with a run, gives what was read from it, or else from `usual`.
template <class Read>
auto table(holdfast::Study& study, const char* name, const char* usual, std::vector<std::string> columns,
           Read read, const char* help) {
  const holdfast::TableOptions options{.columns = std::move(columns)};
  return [input = study.input(name, options, read, help),
          otherwise = read(holdfast::Table::from_text(usual))](const holdfast::Run& run) -> const auto& {
    return run[input] != nullptr ? *run[input] : otherwise;
  };
}

/// The places whose names begin with `word`. Throws if there is none.
inline std::vector<std::string> places_called(const std::vector<holdfast::Network::Place>& places,
                                              const std::string& word) {
  std::vector<std::string> names;
  for (const auto& place : places) {
    if (place.name.starts_with(word)) names.push_back(place.name);
  }
  if (names.empty()) throw holdfast::Error{"the table of places needs one whose name begins with " + word};
  return names;
}

/// The index of one of `places`, each with the same chance.
inline std::size_t any_of(const std::vector<std::string>& places, holdfast::Stream& chance) {
  return static_cast<std::size_t>(chance.integer(0, std::ssize(places) - 1));
}

}  // namespace site
