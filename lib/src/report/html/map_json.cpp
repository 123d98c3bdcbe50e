#include "report/html/map_json.hpp"

#include <array>
#include <set>
#include <tuple>
#include "output/quoting.hpp"

namespace holdfast::detail {

MapJson::MapJson(const MapLog& log, std::size_t most_bytes)
    : log_{log},
      end_{log.to},
      mover_indexes_(log.motions.movers.size()),
      known_sites_(log.sites.sites.size()) {
  text({});  // so that 0 means no load
  add_layout(most_bytes / 2);
  const auto& legs = log.motions.legs;
  const auto& changes = log.sites.changes;
  auto leg = legs.begin();
  auto change = changes.begin();
  while (leg != legs.end() || change != changes.end()) {
    const bool leg_is_next = change == changes.end() || (leg != legs.end() && leg->since < change->time);
    if (bytes() > most_bytes) {
      end_ = leg_is_next ? leg->since : change->time;
      return;
    }
    if (leg_is_next) {
      add_leg(*leg++);
    } else {
      add_change(*change++);
    }
  }
}

void MapJson::write(JsonWriter& json) const {
  json.begin_object().member("from", json_time(log_.from)).member("to", json_time(end_));
  const auto write_rows = [&json](std::string_view key, const Rows& rows) {
    json.member(key, WrittenJson{'[' + rows.json + ']'});
  };
  write_rows("places", places_);
  write_rows("links", links_);
  write_rows("belts", belts_);
  write_rows("movers", movers_);
  write_rows("legs", legs_);
  write_rows("sites", sites_);
  write_rows("changes", changes_);
  texts_.write(json.key("texts"), texts_.size());
  json.end_object();
}

void MapJson::add_layout(std::size_t most_bytes) {
  const MapLayout& layout = *log_.layout;
  for (const auto& each : layout.places) known_places_[each.name].place = &each;
  const auto has_room = [&] { return whole_layout_ = bytes() <= most_bytes; };
  for (const auto& each : layout.places) {
    if (!has_room()) return;
    place(each.name);
  }
  std::set<std::tuple<std::size_t, std::size_t, bool>> drawn;
  for (const auto& link : layout.links) {
    if (!has_room()) return;
    const auto from = place(link.from);
    const auto to = place(link.to);
    if (!from || !to) continue;
    const bool reversed = !link.belt && *to < *from;  // a road that goes both ways is drawn once
    if (!drawn.emplace(reversed ? *to : *from, reversed ? *from : *to, link.belt).second) continue;
    add_row(link.belt ? belts_ : links_, compact_json([&](JsonWriter& row) { row.tuple(*from, *to); }));
  }
}

void MapJson::add_leg(const Leg& leg) {
  const auto from = place(leg.from);
  const auto to = leg.to.empty() ? std::nullopt : place(leg.to);
  const bool shown = from && (to || leg.to.empty());
  std::optional<std::size_t>& index = mover_indexes_[leg.mover];
  if (!index) {
    if (!shown) return;
    const Mover& mover = log_.motions.movers[leg.mover];
    index = add_row(movers_,
                    compact_json([&](JsonWriter& row) { row.tuple(text(mover.name), text(mover.kind)); }));
  }
  add_row(legs_, compact_json([&](JsonWriter& row) {
            row.begin_array().value(since_start(leg.since)).value(*index);
            if (shown) row.value(*from).value(text(leg.load));
            if (shown && to) row.value(*to).value(Rounded{leg.until - leg.since, 6});
            if (shown && to && (leg.start != 0 || leg.end != 1 || leg.length != 0))
              row.value(Rounded{leg.start, 5}).value(Rounded{leg.end, 5}).value(Rounded{leg.length, 3});
            row.end_array();
          }));
}

void MapJson::add_change(const SiteLog::Change& change) {
  constexpr std::array kinds{"units", "amount", "line", "waits", "unit"};
  std::optional<std::size_t>& index = known_sites_[change.site].index;
  SiteState& state = known_sites_[change.site].state;
  if (index && state == change.state) return;  // it changed and changed back at one time
  if (!index) {
    const Site& site = log_.sites.sites[change.site];
    const auto from = place(site.from);
    const auto to = place(site.to);
    const bool shown = from && (to || site.to.empty());
    index = add_row(sites_, compact_json([&](JsonWriter& row) {
                      row.tuple(text(site.name), kinds.at(static_cast<std::size_t>(site.kind)),
                                shown ? from : std::nullopt, shown ? to : std::nullopt);
                    }));
  }
  state = change.state;
  add_row(changes_, compact_json([&](JsonWriter& row) {
            row.begin_array().value(since_start(change.time)).value(*index);
            row.value(Rounded{state.load.value}).value(Rounded{state.load.capacity});
            row.value(Rounded{state.load.queue});
            if (state.down != 0 || state.off_duty != 0) row.value(state.down).value(state.off_duty);
            row.end_array();
          }));
}

std::size_t MapJson::add_row(Rows& rows, const std::string& json) {
  if (rows.count > 0) rows.json += ',';
  rows.json += json;
  row_bytes_ += json.size() + 1;
  return rows.count++;
}

std::optional<std::size_t> MapJson::place(std::string_view name) {
  const auto found = known_places_.find(name);
  if (found == known_places_.end()) return {};
  KnownPlace& known = found->second;
  if (!known.index) {
    known.index = add_row(places_, compact_json([&](JsonWriter& row) {
                            row.tuple(valid_utf8(name, name_limit), Rounded{known.place->x, 9},
                                      Rounded{known.place->y, 9});
                          }));
  }
  return known.index;
}

std::size_t MapJson::text(std::string_view text) {
  return texts_.number_of(compact_json([&](JsonWriter& one) { one.value(valid_utf8(text, name_limit)); }));
}

}  // namespace holdfast::detail
