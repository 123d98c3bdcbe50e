#include "trace/site_log.hpp"

#include <algorithm>
#include <holdfast/sync/pool.hpp>

namespace holdfast::detail {
namespace {

SiteState absences_of(const Resource& resource) {
  const int down = std::min(resource.down(), resource.installed());
  return {.down = down, .off_duty = std::max(0, resource.installed() - down - resource.working_capacity())};
}

}  // namespace

bool SiteLog::read(const MapLayout& layout) {
  if (places_read_ == layout.places.size() && sites_read_ == layout.sites.size()) return false;
  for (; places_read_ < layout.places.size(); ++places_read_) {
    const std::string& name = layout.places[places_read_].name;
    spots_.try_emplace(name, Spot{name, {}});
  }
  for (; sites_read_ < layout.sites.size(); ++sites_read_) {
    const auto& [component, from, to] = layout.sites[sites_read_];
    spots_.insert_or_assign(component, Spot{from, to});
  }
  return true;
}

void SiteLog::update(const Component& component, double time) {
  if (const Unit* unit = as_unit(&component); unit != nullptr && count_absence(*unit)) {
    // The pool says nothing when a unit that was off duty goes down.
    if (const auto pool = followed_.find(unit->pool().name()); pool != followed_.end())
      keep(pool->second, state_for(unit->pool(), ComponentKind::units), time);
  }
  if (Followed* followed = follow(component))
    keep(*followed, state_for(component, sites[followed->site].kind), time);
}

bool SiteLog::count_absence(const Unit& unit) {
  const SiteState now = absences_of(unit);
  Absences& own = absences_[unit.name()];
  if (now.down == own.down && now.off_duty == own.off_duty) return false;
  Absences& pool = absences_[unit.pool().name()];
  pool.down += now.down - own.down;
  pool.off_duty += now.off_duty - own.off_duty;
  own = {now.down, now.off_duty};
  return true;
}

SiteState SiteLog::state_for(const Component& component, ComponentKind kind) {
  SiteState state;
  if (const auto* resource = dynamic_cast<const Resource*>(&component)) {
    state = absences_of(*resource);
  } else if (const auto pool = absences_.find(component.name()); pool != absences_.end()) {
    state = {.down = pool->second.down, .off_duty = pool->second.off_duty};
  }
  if (kind != ComponentKind::other) state.load = state_of(component);
  return state;
}

SiteLog::Followed* SiteLog::follow(const Component& component) {
  const ComponentKind kind = kind_of(component);
  if (kind == ComponentKind::other) return nullptr;
  const std::string& name = component.name();
  const auto spot = spots_.find(name);
  auto known = followed_.find(name);
  if (known == followed_.end()) {
    const bool is_unit = as_unit(&component) != nullptr;
    if (spot != spots_.end()) {
      complete = complete && placed_ < most_placed;
      if (!complete) return nullptr;
      ++placed_;
    } else if (!is_unit) {
      if (kind != ComponentKind::units || unplaced_ == most_unplaced || is_left_out(component))
        return nullptr;
      ++unplaced_;
    }
    known = followed_.emplace(name, Followed{sites.size()}).first;
    sites.push_back({name, is_unit ? ComponentKind::other : kind});
  }
  if (spot != spots_.end()) sites[known->second.site] = {name, kind, spot->second.from, spot->second.to};
  return &known->second;
}

void SiteLog::keep(Followed& followed, const SiteState& state, double time) {
  if (followed.last_change) {
    Change& last = changes[*followed.last_change];
    if (last.time == time) last.state = state;
    if (last.state == state) return;
  } else if (sites[followed.site].kind == ComponentKind::other && state == SiteState{}) {
    return;
  }
  followed.last_change = changes.size();
  changes.push_back({time, followed.site, state});
}

}  // namespace holdfast::detail
