#pragma once

#include <holdfast/io/watch/page.hpp>
#include <unordered_map>
#include "trace/component_history.hpp"
#include "trace/component_state.hpp"
#include "trace/frame_log.hpp"
#include "trace/narration.hpp"
#include "trace/span_log.hpp"

namespace holdfast::detail::watch {

/// The longest queue of a run.
struct Peak {
  std::string where;
  double length = 0;
  double time = 0;
};

/// The observer behind a `Recording`. Its memory grows with the number of live processes, but not with the
/// length of the run.
class Recorder final : public Observer {
 public:
  static constexpr std::size_t most_parts = 2000;
  static constexpr int most_units = 200;  ///< of one resource, that get spans

  Recorder(Simulation& simulation, const RecordingOptions& options);

  void observe(const Happening& happening) override;
  void stop();

  // What it found; complete once it has stopped.
  WatchFilter filter;
  int decimals;
  Seed seed;
  double start;
  double end = 0;
  std::optional<double> warmup;  ///< the last reset of the statistics
  std::uint64_t steps = 0;
  std::vector<Part> parts;
  bool all_parts = true;  ///< false if there were more than `most_parts`
  bool all_units = true;
  Peak peak;
  SpanLog spans;
  FrameLog replay;
  bool replay_filled = false;  ///< it ends before the first stretch does
  std::vector<FigureReading> figures;

 private:
  void follow_window(double time);
  void follow_state(const Happening& happening);
  void follow_claim(const Happening& happening);
  void follow_capacity(std::size_t part, double time, std::optional<double> capacity);
  void follow_replay(const Happening& happening);
  void begin_wait(const Happening& happening);
  void end_wait(const Happening& happening);
  void take_frame();
  void find_parts(double time);
  void update(const Component& component, double time);
  std::optional<std::size_t> part_for(const Component& component, double time);
  std::optional<std::size_t> add_part(std::string name, Sort sort, double time, const Reading& reading);
  std::optional<std::size_t> part_for_waits(std::string_view what);
  void set(std::size_t part, double time, const Reading& reading);
  bool replaying() const noexcept { return spans.in_first() && !replay_filled; }
  Moment moment(double time) const noexcept { return {time, replay.frames.size()}; }

  WatchedRun run_;
  Narrator narrator_;
  std::unordered_map<const Component*, std::size_t> part_of_;
  std::vector<std::size_t> other_waits_;
  bool found_parts_ = false;
  bool stopped_ = false;
};

}  // namespace holdfast::detail::watch
