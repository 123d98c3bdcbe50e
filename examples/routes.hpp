#pragma once

#include <fmt/format.h>
#include <strings.h>

#include <algorithm>
#include <cctype>
#include <cstddef>
#include <holdfast/io/table/table.hpp>
#include <string>
#include <vector>

// The harbors and routes of harbor_network, and the table that they come from.
namespace shipping {

struct Harbor {
  std::string name;
  int docks = 0;
  double handling = 0;  ///< the mean time at a dock
};

struct Call {
  std::size_t harbor = 0;
  double sailing = 0;  ///< from there to the next call; from the last, back to the first
};

struct Route {
  std::string name;
  int ships = 0;
  std::vector<Call> calls{};
};

struct Network {
  std::vector<Harbor> harbors;
  std::vector<Route> routes;
};

/// What a name has in common with its slips: no case, spaces or punctuation, and any accented Latin letter as
/// '?', whether the accent is part of the letter or follows it.
inline std::string skeleton_of(const std::string& name) {
  std::string skeleton;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const auto byte = static_cast<unsigned char>(name[at]);
    const bool accent = byte == 0xcc;  // these are the first of two bytes in UTF-8
    const bool accented = byte >= 0xc3 && byte <= 0xc8;
    if (accent || accented) {
      if (accent && !skeleton.empty()) skeleton.pop_back();
      skeleton += '?';
      ++at;
    } else if (byte >= 0x80 || std::isalnum(byte) != 0) {
      skeleton += static_cast<char>(std::tolower(byte));
    }
  }
  return skeleton;
}

/// The place in `all` of the one that the cell names. One that is new is added, unless it looks like a slip.
template <class Named>
std::size_t place_of(std::vector<Named>& all, const holdfast::Table::Row& row, const char* column) {
  const std::string name = row.text(column);
  if (name.empty()) row.refuse(column, "every row needs a name here");
  for (std::size_t place = 0; place < all.size(); ++place) {
    if (strcasecmp(all[place].name.c_str(), name.c_str()) == 0) return place;
  }
  if (std::ranges::any_of(name, [](unsigned char byte) { return std::iscntrl(byte) != 0; })) {
    row.refuse(column, "a name cannot hold a line break, a tab or another control character");
  }
  const std::string skeleton = skeleton_of(name);
  for (const Named& known : all) {
    if (skeleton_of(known.name) != skeleton) continue;
    row.refuse(column,
               fmt::format("an earlier row has \"{}\"; copy that here, or give a clearly different name",
                           known.name));
  }
  all.push_back({.name = name});
  return all.size() - 1;
}

/// A fact of a harbor or a route is on its first row. Later rows repeat it, or are blank there.
template <class Number, class Read>
void note_fact(Number& fact, const holdfast::Table::Row& row, const char* column, Read read) {
  if (fact != 0 && row.blank(column)) return;
  const auto value = (row.*read)(column);
  if (value <= 0 || value > 100'000) row.refuse(column, "this must be above 0, and at most 100000");
  if (fact != 0 && fact != value) {
    row.refuse(column, fmt::format("an earlier row says {}; give the same here, or leave it blank", fact));
  }
  fact = static_cast<Number>(value);
}

/// A row is one call of a route at a harbor. The rows of a route are in the order of sailing.
inline Network read_network(const holdfast::Table& table) {
  using Row = holdfast::Table::Row;
  if (table.empty()) table.refuse("route", "there are no rows under the header");
  Network network;
  for (const Row& row : table) {
    const std::size_t harbor = place_of(network.harbors, row, "harbor");
    note_fact(network.harbors[harbor].docks, row, "docks", &Row::integer);
    note_fact(network.harbors[harbor].handling, row, "handling", &Row::duration);
    const std::size_t route = place_of(network.routes, row, "route");
    note_fact(network.routes[route].ships, row, "ships", &Row::integer);
    network.routes[route].calls.push_back({harbor, row.duration("sailing")});
  }
  for (const Row& row : table) {
    if (network.routes[place_of(network.routes, row, "route")].calls.size() > 1) continue;
    row.refuse("route", "no other row has this route; spell it as they do, or give it a second call");
  }
  return network;
}

}  // namespace shipping
