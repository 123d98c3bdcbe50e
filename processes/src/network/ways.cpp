#include "ways.hpp"

#include <fmt/format.h>

#include <cmath>
#include <holdfast/base/error.hpp>

#include "spelling.hpp"

namespace holdfast::movement {

Ways::Ways(Simulation& simulation, std::string name, const std::vector<Network::Link>& links,
           const std::vector<Network::Place>& places)
    : Component{simulation, std::move(name)},
      map_{simulation},
      links_{links},
      has_coordinates_{!places.empty()},
      passages_(links.size()) {
  for (const Network::Place& each : places) {
    places_[add_place(each.name)] = each;
    map_.add_place(each.name, each.x, each.y);
  }
  const bool direct = links.front().traffic == Traffic::direct;
  for (std::size_t link = 0; link < links.size(); ++link) {
    const Traffic traffic = links[link].traffic;
    add_arc(link, 0);
    if (!direct && traffic != Traffic::one_way) add_arc(link, 1);
    if (links[link].capacity || traffic == Traffic::in_turn || traffic == Traffic::in_convoy)
      add_passage(link);
    if (!direct) map_.add_link(links[link].from, links[link].to);
  }
  for (std::size_t link = 0; direct && link < links.size(); ++link) add_arc(link, 1);
  for (Arc& each : arcs_) {
    const std::size_t back = arc_between(each.to, each.from);
    if (back != nothing && (direct || arcs_[back].link == each.link)) each.back = back;
  }
  if (!direct) router_.emplace(places_.size(), arcs_);
}

std::size_t Ways::add_place(const std::string& name) {
  const auto [entry, is_new] = place_numbers_.try_emplace(name, places_.size());
  if (is_new) places_.push_back({name});
  return entry->second;
}

/// Does nothing if there is one already, as for the way back of a distance.
void Ways::add_arc(std::size_t link, std::size_t side) {
  const Network::Link& given = links_[link];
  const std::size_t from = add_place(side == 0 ? given.from : given.to);
  const std::size_t to = add_place(side == 0 ? given.to : given.from);
  if (from == to || !arc_numbers_.try_emplace({from, to}, arcs_.size()).second) return;
  arcs_.push_back({from, to, given.length, given.speed.value_or(endless), link, side});
}

void Ways::add_passage(std::size_t link) {
  passages_[link] = std::make_shared<Passage>(simulation(), name_of(links_[link]), links_[link]);
  map_.put(*passages_[link], links_[link].from, links_[link].to);
}

std::size_t Ways::arc_between(std::size_t from, std::size_t to) const {
  const auto found = arc_numbers_.find({from, to});
  return found != arc_numbers_.end() ? found->second : nothing;
}

std::size_t Ways::place(std::string_view name) const {
  if (const auto found = place_numbers_.find(name); found != place_numbers_.end()) return found->second;
  std::string mend = "check its spelling, or add a link to it";
  for (const Network::Place& known : places_) {
    if (spelling_of(known.name) == spelling_of(name)) mend = fmt::format("write \"{}\"", known.name);
  }
  throw Error{fmt::format("{} has no place \"{}\"; {}", this->name(), name, mend)};
}

Position Ways::position(const Spot& spot) const {
  const Network::Place& from = places_[spot.place];
  const Network::Place& to = spot.arc == nothing ? from : places_[arcs_[spot.arc].to];
  if (!has_coordinates_) return {from.name, to.name, spot.share};
  return {from.name, to.name, spot.share, std::lerp(from.x, to.x, spot.share),
          std::lerp(from.y, to.y, spot.share)};
}

/// Each direction may be a link of its own.
void Ways::set_window(std::size_t from, std::size_t to, const Ref<Cycle>& window) {
  std::size_t last = nothing;
  for (const std::size_t number : {arc_between(from, to), arc_between(to, from)}) {
    if (number == nothing || arcs_[number].link == last) continue;
    last = arcs_[number].link;
    if (!passages_[last]) add_passage(last);
    passages_[last]->set_window(window);
  }
  if (last != nothing) return;
  throw Error{fmt::format(R"({} has no link between "{}" and "{}"; a window is for a single link)", name(),
                          place_name(from), place_name(to))};
}

}  // namespace holdfast::movement
