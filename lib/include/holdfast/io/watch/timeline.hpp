#pragma once

#include <holdfast/io/watch/filter.hpp>
#include <memory>
#include <string>

namespace holdfast {

class Simulation;

/// What a `Timeline` shows.
struct TimelineOptions {
  WatchFilter filter{};  ///< the times, and the tracks and counters
  /// How many of the viewer's seconds stand for one unit of the clock. Times are rounded to its microseconds.
  double scale = 1;
};

/// Streams a run as Trace Event JSON, which Perfetto opens: a track for each process with its holds and
/// waits, and counters for the queues and resources.
class Timeline {
 public:
  /// The path "-" means standard output. Throws `Error` at bad options, or if the file cannot be made. A
  /// write that fails later ends the run with an `Error`, as does a time too large for the format.
  Timeline(Simulation& simulation, const std::string& path, const TimelineOptions& options = {});
  /// Closes it. A failure can then only be a warning on standard error.
  ~Timeline();

  /// Ends what is still going on at the present time, and puts the file in place. Throws `Error` if any of it
  /// could not be written.
  void close();

 private:
  class Writer;
  std::unique_ptr<Writer> writer_;
};

}  // namespace holdfast
