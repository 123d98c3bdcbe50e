#pragma once

#include <cstddef>
#include <functional>
#include <holdfast/kernel/component.hpp>
#include <holdfast/kernel/map.hpp>
#include <holdfast/processes/network.hpp>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "passage.hpp"
#include "router.hpp"

namespace holdfast::movement {

/// The link's own name, or else "FROM-TO".
std::string name_of(const Network::Link& link);

/// At a place, or that share of the way along an arc from it.
struct Spot {
  std::size_t place;
  std::size_t arc = nothing;
  double share = 0;
};

struct Route {
  std::vector<std::size_t> arcs;
  double share = 0;  // of the first arc, at which it begins
  double length = 0;
};

/// What a `Network` is made of. It knows places by their numbers.
class Ways final : public Component {
 public:
  /// The links and places must have been checked.
  Ways(Simulation& simulation, std::string name, const std::vector<Network::Link>& links,
       const std::vector<Network::Place>& places);

  /// Throws `Error` if there is none of that name.
  std::size_t place(std::string_view name) const;
  std::size_t place_count() const noexcept { return places_.size(); }
  /// Whether it is a table of distances.
  bool is_direct() const noexcept { return !router_; }
  const std::string& place_name(std::size_t place) const { return places_[place].name; }
  const Arc& arc(std::size_t number) const { return arcs_[number]; }
  const Network::Link& link_of(const Arc& arc) const { return links_[arc.link]; }
  /// Null if anybody may enter at any time.
  Passage* passage_of(const Arc& arc) const { return passages_[arc.link].get(); }
  const Map& map() const noexcept { return map_; }
  Position position(const Spot& spot) const;

  void set_window(std::size_t from, std::size_t to, const Ref<Cycle>& window);

  /// Searches from `goal` as far as the nearest of `spots`.
  void survey(std::size_t goal, std::span<const Spot> spots);
  /// Likewise, for spots that `leads` tells of. It is not for a table of distances.
  void survey(std::size_t goal, const Router::Leads& leads);
  /// How far `spot` is from `end`, or `endless` unless that is its place or an end that it can head for.
  double length_to_end(const Spot& spot, std::size_t end) const;
  /// How far `spot` is from the goal of the last survey. It may be too great, except for the nearest spots.
  double surveyed_length(const Spot& spot) const;
  /// Throws `Error` if there is none.
  Route route(const Spot& from, std::size_t goal);

 private:
  std::size_t add_place(const std::string& name);
  void add_arc(std::size_t link, std::size_t side);
  void add_passage(std::size_t link);
  std::size_t arc_between(std::size_t from, std::size_t to) const;
  std::optional<Spot> turned(const Spot& spot) const;
  Router::Start ahead_of(const Spot& spot) const;
  double length_ahead(const Spot& spot) const;

  Map map_;
  std::vector<Network::Link> links_;
  std::vector<Network::Place> places_;
  bool has_coordinates_;
  std::map<std::string, std::size_t, std::less<>> place_numbers_;
  std::vector<Arc> arcs_;
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> arc_numbers_;
  std::vector<std::shared_ptr<Passage>> passages_;  // by link
  std::optional<Router> router_;                    // none for a table of distances

  // Of the last survey:
  std::size_t goal_ = 0;
  const Router::Tree* tree_ = nullptr;
  std::vector<Router::Start> starts_;
};

}  // namespace holdfast::movement
