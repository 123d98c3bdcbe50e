#include <holdfast/processes/stops.hpp>

#include <fmt/format.h>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <holdfast/processes/checks.hpp>
#include <holdfast/sync/measures.hpp>
#include <utility>

namespace holdfast {
namespace {

/// Has a process for each unit that can be stopped at one time, as each may have to wait for another job.
class StopPlan final : public Process {
 public:
  StopPlan(Resource& resource, const std::string& name, Timetable timetable, const StopOptions& options)
      : resource_{resource},
        timetable_{std::move(timetable)},
        options_{options},
        delay_{simulation(), name + ".delay", Dimension::time} {}

 private:
  void body() override {
    const double most = timetable_.values().back();
    if (most > resource_.installed()) {
      throw Error{
          fmt::format("it would stop {} units of {}, which has {}; give the number of units that stop", most,
                      resource_.name(), resource_.installed())};
    }
    for (int number = 1; number <= most; ++number) {
      const std::string title = fmt::format("{} {}", name(), number);
      const Timetable stops = timetable_.windows({.at_least = static_cast<double>(number)});
      const Ref<> follower = simulation().spawn({.name = title, .priority = top_priority},
                                                [plan = Ref<StopPlan>{this}, stops] { plan->follow(stops); });
      follower->set_class("stop");
    }
    for (;;) passivate();
  }

  void follow(const Timetable& stops) {
    for (double due = now(); std::isfinite(due);) {
      const Timetable::Step step = stops.at(simulation().calendar(), due);
      if (step.value > 0) {
        if (due > now()) hold_until(due);
        if (terminated()) return;
        stop_one(due, step.until);
      }
      due = step.until;
    }
  }

  void stop_one(double due, double until) {
    options_.maintenance ? resource_.take_down(1, options_.excess)
                         : resource_.take_off_duty(1, options_.excess);
    const double late = now() - simulation().rounded(due);
    delay_.add(late);
    if (!std::isfinite(until)) return;
    hold_until(until + late);
    options_.maintenance ? resource_.restore() : resource_.return_to_duty();
  }

  Resource& resource_;
  Timetable timetable_;
  StopOptions options_;
  Tally delay_;
};

}  // namespace

Ref<> spawn_stops(Resource& resource, const std::string& name, const Timetable& timetable,
                  const StopOptions& options) {
  for (const double count : timetable.values()) check_count(name, "the number of units that stop", count);
  Simulation& sim = resource.simulation();
  timetable.at(sim.calendar(), sim.now());  // refuses a calendar that does not suit it
  resource.report_states();
  return sim.spawn<StopPlan>({.name = name, .priority = top_priority}, resource, name, timetable, options);
}

}  // namespace holdfast
