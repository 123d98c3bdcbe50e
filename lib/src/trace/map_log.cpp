#include "trace/map_log.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

namespace holdfast::detail {

MapLog::MapLog(const Simulation& simulation, const WatchFilter& filter)
    : layout{layout_of(simulation)},
      from{std::max(simulation.now(), filter.from)},
      to{filter.to},
      motions{from},
      ended_{to < from} {}

void MapLog::observe(const Happening& happening, const WatchedRun& run) {
  constexpr std::size_t most_records = 80'000;
  if (ended_) return;
  const Action action = happening.action;
  const double time = happening.time;
  // Only between steps is no component half made.
  if (action == Action::runs || action == Action::event || action == Action::clock_moved)
    look_around(run, time);
  // Motions are heard beyond the window, since they may correct what was told within it.
  if (action == Action::moves) {
    motions.add(*happening.motion, time);
  } else if (action == Action::ends) {
    motions.remove(*happening.process, time);
  } else if (action == Action::changed && has_map() && time <= to) {
    sites.update(*happening.component, time);
  }
  if (begun_ && motions.legs.size() + sites.changes.size() >= most_records) end(time);
}

void MapLog::finish(const WatchedRun& run) {
  if (ended_) return;
  look_around(run, run.now());
  end(run.now());
}

/// Components tell of their changes, but not of the state that they start in.
void MapLog::look_around(const WatchedRun& run, double time) {
  if (time < from || (begun_ && time > to)) return;
  const double since = std::exchange(begun_, true) ? time : from;
  if (layout->places.empty() || !sites.read(*layout)) return;
  for (const Component* component : run.components()) sites.update(*component, since);
}

void MapLog::end(double time) {
  ended_ = true;
  to = std::min(to, time);
  motions.finish(to);
}

}  // namespace holdfast::detail
