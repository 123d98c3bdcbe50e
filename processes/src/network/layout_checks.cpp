#include <fmt/format.h>

#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "spelling.hpp"
#include "ways.hpp"

// What can be wrong with links and places, whether they come from code or from a table.
namespace holdfast {
namespace movement {
namespace {

/// The member at fault, and the cause.
using Fault = std::optional<std::pair<std::string_view, std::string>>;

/// The names of places that have been met.
class Spellings {
 public:
  Fault add(std::string_view member, const std::string& name) {
    const std::string spelling = spelling_of(name);
    if (spelling.empty()) return {{member, "a place needs a name"}};
    const std::string& first = known_.try_emplace(spelling, name).first->second;
    if (first == name) return {};
    return {{member, fmt::format(R"("{}" and "{}" differ only in case, spaces or the like; spell both alike)",
                                 first, name)}};
  }

 private:
  std::map<std::string, std::string> known_;
};

Fault fault_in_values(const Network::Link& link) {
  const bool direct = link.traffic == Traffic::direct;
  if (!std::isfinite(link.length) || link.length < 0 || (link.length == 0 && !direct)) {
    return {{"length", fmt::format("the length is {}; give a finite one {}", link.length,
                                   direct ? "of 0 or more" : "above 0")}};
  }
  if (link.from == link.to && link.length > 0)
    return {{"to", fmt::format("it leads from \"{}\" to itself; give two different places", link.from)}};
  if (link.speed && !(std::isfinite(*link.speed) && *link.speed > 0))
    return {{"speed", fmt::format("the speed is {}; give a finite one above 0, or none", *link.speed)}};
  if (link.capacity && *link.capacity < 1)
    return {{"capacity", fmt::format("the capacity is {}; give 1 or more, or none", *link.capacity)}};
  return {};
}

/// The links that have been met.
class KnownLinks {
 public:
  Fault add(const Network::Link& link) {
    if (Fault fault = places_.add("from", link.from)) return fault;
    if (Fault fault = places_.add("to", link.to)) return fault;
    if (Fault fault = fault_in_values(link)) return fault;
    const bool direct = link.traffic == Traffic::direct;
    if (direct != direct_.value_or(direct))
      return {{"traffic", "a network has direct distances or other links, not both; make two networks"}};
    direct_ = direct;
    const bool both_ways = !direct && link.traffic != Traffic::one_way;
    if (!ways_.emplace(link.from, link.to).second ||
        (both_ways && !ways_.emplace(link.to, link.from).second)) {
      return {{"to", fmt::format(R"(the way between "{}" and "{}" is given twice; keep one{})", link.from,
                                 link.to, direct ? "" : ", or make each of them one way")}};
    }
    if (!link.name.empty() && !names_.insert(link.name).second)
      return {{"name", fmt::format("two links are called \"{}\"; give each a name of its own", link.name)}};
    return {};
  }

 private:
  Spellings places_;
  std::optional<bool> direct_;
  std::set<std::pair<std::string_view, std::string_view>> ways_;
  std::set<std::string_view> names_;
};

}  // namespace

std::string name_of(const Network::Link& link) {
  return link.name.empty() ? link.from + '-' + link.to : link.name;
}

}  // namespace movement

void Network::check(const std::vector<Link>& links, const Refusal& refuse) {
  movement::KnownLinks known;
  for (std::size_t index = 0; index < links.size(); ++index) {
    if (const auto fault = known.add(links[index])) refuse(index, fault->first, fault->second);
  }
}

void Network::check(const std::vector<Place>& places, const Refusal& refuse) {
  movement::Spellings spellings;
  std::set<std::string_view> names;
  for (std::size_t index = 0; index < places.size(); ++index) {
    const Place& place = places[index];
    if (const auto fault = spellings.add("place", place.name)) refuse(index, fault->first, fault->second);
    if (!names.insert(place.name).second)
      refuse(index, "place", fmt::format("\"{}\" is given twice; keep one of them", place.name));
    if (!std::isfinite(place.x) || !std::isfinite(place.y))
      refuse(index, "x", fmt::format("it is at ({}, {}); give finite coordinates", place.x, place.y));
  }
}

}  // namespace holdfast
