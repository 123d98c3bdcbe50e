#include <holdfast/kernel/map.hpp>

#include <cmath>
#include <holdfast/kernel/component.hpp>
#include <string>
#include "kernel/map_layout.hpp"
#include "kernel/scheduler.hpp"

namespace holdfast {
namespace {

detail::MapLayout& layout_at(detail::Clock& clock) {
  return *static_cast<detail::Scheduler&>(clock).observers.layout();
}

}  // namespace

std::shared_ptr<const detail::MapLayout> detail::layout_of(const Simulation& simulation) {
  return Scheduler::of(simulation).observers.layout();
}

Map::Map(Simulation& simulation) noexcept : clock_{&detail::Scheduler::of(simulation)} {
  detail::Scheduler::of(simulation).retain();
}

Map::~Map() { static_cast<detail::Scheduler&>(*clock_).release(); }

void Map::add_place(std::string_view name, double x, double y) {
  if (name.empty()) detail::fail("a place on the map needs a name, by which links and motions refer to it");
  if (!std::isfinite(x) || !std::isfinite(y))
    detail::fail("the place \"{}\" is at ({}, {}); give it finite coordinates", name, x, y);
  layout_at(*clock_).places.push_back({std::string{name}, x, y});
}

void Map::add_link(std::string_view from, std::string_view to) {
  layout_at(*clock_).links.push_back({std::string{from}, std::string{to}, false});
}

void Map::add_belt(std::string_view from, std::string_view to) {
  layout_at(*clock_).links.push_back({std::string{from}, std::string{to}, true});
}

void Map::put(const Component& component, std::string_view place) { put(component, place, {}); }

void Map::put(const Component& component, std::string_view from, std::string_view to) {
  layout_at(*clock_).sites.push_back({component.name(), std::string{from}, std::string{to}});
}

[[gnu::noinline]] void Map::tell(const Motion& motion) const noexcept {
  // In a constructor, `current()` is still the maker, and the new process has no name yet.
  if (motion.process != nullptr && detail::Construction::under_way()) return;
  static_cast<detail::Scheduler&>(*clock_).tell(
      {.action = Action::moves, .process = motion.process, .motion = &motion});
}

}  // namespace holdfast
