#include <holdfast/processes/network.hpp>

#include <fmt/format.h>

#include <holdfast/base/error.hpp>
#include <set>
#include <utility>

#include "ways.hpp"

namespace holdfast {

Network::Network(Simulation& simulation, std::string name, const std::vector<Link>& links,
                 const std::vector<Place>& places) {
  if (links.empty()) throw Error{name + " has no links; give at least one"};
  check(links, [&](std::size_t index, std::string_view, const std::string& cause) {
    throw Error{fmt::format("{}, link {} ({}): {}", name, index + 1, movement::name_of(links[index]), cause)};
  });
  check(places, [&](std::size_t index, std::string_view, const std::string& cause) {
    throw Error{fmt::format("{}, place {} ({}): {}", name, index + 1, places[index].name, cause)};
  });
  std::set<std::string_view> placed;
  for (const Place& place : places) placed.insert(place.name);
  for (const Link& link : links) {
    const std::string& end = placed.contains(link.from) ? link.to : link.from;
    if (places.empty() || placed.contains(end)) continue;
    throw Error{
        fmt::format("{}: the link {} ends at \"{}\", which is not among the places; add it, or spell it "
                    "as they do",
                    name, movement::name_of(link), end)};
  }
  ways_ = std::make_shared<movement::Ways>(simulation, std::move(name), links, places);
}

std::vector<Network::Link> Network::distances(const std::vector<std::string>& places,
                                              const std::vector<std::vector<double>>& rows) {
  if (rows.size() != places.size()) {
    throw Error{fmt::format("the table of distances has {} rows for {} places; give a row for each",
                            rows.size(), places.size())};
  }
  std::vector<Link> links;
  for (std::size_t from = 0; from < rows.size(); ++from) {
    if (rows[from].size() != places.size() || rows[from][from] != 0) {
      throw Error{fmt::format("the row of distances from \"{}\" must have {} numbers, with 0 as number {}",
                              places[from], places.size(), from + 1)};
    }
    for (std::size_t to = 0; to < places.size(); ++to) {
      if (to != from) links.push_back({places[from], places[to], rows[from][to], Traffic::direct});
    }
  }
  return links;
}

void Network::set_window(std::string_view from, std::string_view to, const Ref<Cycle>& window) {
  if (!window || &window->simulation() != &ways_->simulation())
    throw Error{ways_->name() +
                ": a window must be a cycle of the same simulation; make one with spawn_cycle"};
  const std::size_t start = ways_->place(from);
  ways_->set_window(start, ways_->place(to), window);
}

double Network::distance(std::string_view from, std::string_view to) const {
  const movement::Spot start{ways_->place(from)};
  return ways_->route(start, ways_->place(to)).length;
}

std::vector<std::string> Network::route(std::string_view from, std::string_view to) const {
  const movement::Spot start{ways_->place(from)};
  const movement::Route found = ways_->route(start, ways_->place(to));
  std::vector<std::string> places;
  places.reserve(found.arcs.size() + 1);
  places.emplace_back(from);
  for (const std::size_t arc : found.arcs) places.push_back(ways_->place_name(ways_->arc(arc).to));
  return places;
}

}  // namespace holdfast
