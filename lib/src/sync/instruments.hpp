#pragma once

#include <holdfast/detail/sync/gauge.hpp>
#include <span>
#include <string_view>
#include <vector>
#include "kernel/scheduler.hpp"

namespace holdfast::detail {

/// Is told of every visit in a simulation, through `Clock::log`. That must be set before the model is built.
class VisitLog {
 public:
  /// `counts` says whether it goes into the statistics.
  virtual void note_visit(const Gauge& gauge, const Visit& visit, bool counts) = 0;
  /// A row of the model's own.
  virtual void note_row(Task* task, std::string_view what, std::string_view value, bool is_text) = 0;

 protected:
  ~VisitLog() = default;
};

/// The way to a component's gauges and occupancies.
struct Instruments {
  static Scheduler& scheduler_of(const Measured& owner) noexcept {
    return static_cast<Scheduler&>(owner.clock());
  }
  static Gauge*& gauges_of(Measured& owner) noexcept { return owner.gauges_; }
  static Occupancy*& occupancies_of(Measured& owner) noexcept { return owner.occupancies_; }
  static bool is_reported(const Measured& owner) noexcept { return owner.reported_; }

  /// The gauges of all components that have a figure, in order of the components.
  static std::vector<Gauge*> all_gauges(const Scheduler& scheduler);
  /// Those that `owner` writes itself, even if it is left out of the report.
  static std::vector<Figure> own_figures(const Measured& owner);
  static void write_figures(const Simulation& simulation, std::vector<Figure>& result, bool with_unfinished);
  static void write_figures(std::span<Component* const> components, std::vector<Figure>& result);
  static void write(FigureWriter& writer, const Component& component, bool with_unfinished);
  /// The figure that `writer` took down last.
  static Figure& latest(FigureWriter& writer) noexcept { return writer.figures_[writer.count_ - 1]; }
};

/// As `figures`, but without the scan for the unfinished: for a look in the course of a run.
inline void figures_in_passing(const Simulation& simulation, std::vector<Figure>& result) {
  Instruments::write_figures(simulation, result, false);
}
/// Likewise, of those components only.
inline void figures_in_passing(std::span<Component* const> components, std::vector<Figure>& result) {
  Instruments::write_figures(components, result);
}

}  // namespace holdfast::detail
