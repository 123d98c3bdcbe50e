#pragma once

#include <holdfast/io/watch/filter.hpp>
#include <memory>
#include "kernel/map_layout.hpp"
#include "trace/motion_log.hpp"
#include "trace/site_log.hpp"
#include "trace/watched_run.hpp"

namespace holdfast::detail {

/// Keeps what the map shows: one stretch of the run, from the start of the window until it has as much as a
/// page could hold.
class MapLog {
 public:
  MapLog(const Simulation& simulation, const WatchFilter& filter);

  void observe(const Happening& happening, const WatchedRun& run);
  void finish(const WatchedRun& run);
  /// Whether there are places, and the run reached the window.
  bool has_map() const noexcept { return begun_ && !layout->places.empty(); }

  std::shared_ptr<const MapLayout> layout;
  double from;
  double to;  ///< the end of the stretch, once it has finished
  MotionLog motions;
  SiteLog sites;

 private:
  void look_around(const WatchedRun& run, double time);
  void end(double time);

  bool begun_ = false;
  bool ended_ = false;
};

}  // namespace holdfast::detail
