#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstddef>
#include <holdfast/processes.hpp>
#include <holdfast/study.hpp>
#include <string>
#include <vector>

// What the examples with a map share.
namespace site {

/// Declares an input file that has the columns of the table `usual`, of which the first three are needed. The
/// result, called with a run, gives what was read from the file, or else from `usual`.
template <class Read>
auto table(holdfast::Study& study, const char* name, const char* usual, Read read, const char* what) {
  const holdfast::Table example = holdfast::Table::from_text(usual);
  const std::vector<std::string>& columns = example.columns();
  const holdfast::TableOptions options{.columns = {columns.at(0), columns.at(1), columns.at(2)}};
  const std::string help = fmt::format("{}: a table with the columns {}", what, fmt::join(columns, ", "));
  return [input = study.input(name, options, read, help),
          otherwise = read(example)](const holdfast::Run& run) -> const auto& {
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
