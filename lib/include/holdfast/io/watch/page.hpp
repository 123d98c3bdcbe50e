#pragma once

#include <holdfast/io/results/results.hpp>
#include <holdfast/io/watch/filter.hpp>
#include <memory>
#include <string>

namespace holdfast {

class Simulation;
namespace detail {
class Recorder;
}

/// What a `Recording` keeps.
struct RecordingOptions {
  /// The window is that of the Gantt chart and the replay. The names pick the resources to show where there
  /// are too many for all.
  WatchFilter filter{};
  int decimals = 2;  ///< of its times: 0 to 17
};

/// What the page shows of one run: its queues and resources over time, who held what, and a replay. It stays
/// small however long the run is. Make it before the run; it may outlive the simulation.
class Recording {
 public:
  /// Has components that are made from now on keep histograms. Throws `Error` at bad options.
  explicit Recording(Simulation& simulation, const RecordingOptions& options = {});
  ~Recording();

  /// Ends the recording at the present time. `to_html` and `Simulation::shutdown` do that too.
  void stop();

 private:
  friend std::string to_html(const Results& results, Recording& recording, const std::string& which);
  friend std::string to_html(Recording& recording, const std::string& title, const std::string& time_unit);

  std::unique_ptr<detail::Recorder> recorder_;
};

/// A study's answer, tables and histograms, as one page that needs no other file and is under 5 MB.
std::string to_html(const Results& results);
/// The same, with the charts and the replay of one of its runs. `which` names it in the captions:
/// "replication 2".
std::string to_html(const Results& results, Recording& recording, const std::string& which = {});
/// The page of a run outside a study, with the figures that its components had when the recording stopped.
/// `time_unit` is in the plural: "hours".
std::string to_html(Recording& recording, const std::string& title, const std::string& time_unit = {});

}  // namespace holdfast
