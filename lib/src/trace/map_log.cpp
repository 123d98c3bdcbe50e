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
  // Only between steps is no component half made.
  if (action == Action::runs || action == Action::event || action == Action::clock_moved) {
    look_around(run, happening.time);
    if (happening.time > to) return end(to);
  }
  if (happening.time > to) return;
  if (action == Action::moves) {
    motions.add(*happening.motion, happening.time);
  } else if (action == Action::ends) {
    motions.remove(*happening.process, happening.time);
  } else if (action == Action::changed && has_map()) {
    sites.update(*happening.component, happening.time);
  }
  if (begun_ && motions.legs.size() + sites.changes.size() >= most_records) end(happening.time);
}

void MapLog::finish(const WatchedRun& run) {
  if (ended_) return;
  look_around(run, run.now());
  end(std::min(to, run.now()));
}

/// Components tell of their changes, but not of the state that they start in.
void MapLog::look_around(const WatchedRun& run, double time) {
  if (time < from) return;
  const double since = std::exchange(begun_, true) ? std::min(time, to) : from;
  if (layout->places.empty() || !sites.read(*layout)) return;
  for (const Component* component : run.components()) sites.update(*component, since);
}

void MapLog::end(double time) {
  ended_ = true;
  to = time;
  motions.finish(time);
}

}  // namespace holdfast::detail
