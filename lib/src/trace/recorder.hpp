#pragma once

#include <holdfast/io/watch/page.hpp>
#include <unordered_map>
#include "trace/component_history.hpp"
#include "trace/component_state.hpp"
#include "trace/flow_log.hpp"
#include "trace/frame_log.hpp"
#include "trace/map_log.hpp"
#include "trace/narrator.hpp"
#include "trace/span_log.hpp"
#include "trace/watched_run.hpp"

namespace holdfast::detail {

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
  static constexpr std::size_t most_components = 2000;
  static constexpr int most_units = 200;  ///< of one resource, that get spans

  Recorder(Simulation& simulation, const RecordingOptions& options);

  void observe(const Happening& happening) override;
  void stop();
  const TimeStyle& style() const noexcept { return run_.style(); }

  // What it found; complete once it has stopped.
  WatchFilter filter;
  Seed seed;
  double start;
  double end = 0;
  std::optional<double> warmup;  ///< the last reset of the statistics
  std::uint64_t steps = 0;
  std::vector<ComponentHistory> histories;  ///< spans and frames name a component by its index here
  bool all_components = true;               ///< false if there were more than `most_components`
  bool all_units = true;
  Peak peak;
  SpanLog spans;
  FlowLog flow;
  FrameLog replay;
  bool replay_filled = false;  ///< it ends before the first stretch does
  MapLog map;
  std::vector<RunFigure> figures;

 private:
  void follow_window(double time);
  void follow_state(const Happening& happening);
  void follow_replay(const Happening& happening);
  void take_frame();
  void find_components(double time);
  void update(const Component& component, double time);
  std::optional<std::size_t> number_for(const Component& component, double time);
  std::optional<std::size_t> add_history(std::string name, ComponentKind kind, double time,
                                         const ComponentState& state);
  std::optional<std::size_t> number_for_waits(std::string_view what);
  void set(std::size_t number, double time, const ComponentState& state);
  bool replaying() const noexcept { return spans.in_first() && !replay_filled; }
  Moment moment(double time) const noexcept { return {time, replay.frames.size()}; }

  // In recorder_spans.cpp.
  void follow_claim(const Happening& happening);
  void follow_capacity(std::size_t number, double time, std::optional<double> capacity);
  void follow_unit(const Unit& unit, double time);
  static void learn_labels(const Component& component, ComponentHistory& history);
  void begin_wait(const Happening& happening);
  void end_wait(const Happening& happening);

  WatchedRun run_;
  Narrator narrator_;
  std::unordered_map<const Component*, std::size_t> numbers_;
  std::vector<std::size_t> other_waits_;
  bool found_components_ = false;
  bool stopped_ = false;
};

}  // namespace holdfast::detail
