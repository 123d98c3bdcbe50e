#include <holdfast/processes/breakdowns.hpp>

#include <fmt/format.h>
#include <holdfast/processes/checks.hpp>

namespace holdfast {

Breakdowns::Breakdowns(Key, Resource& resource, const std::string& name, BreakdownOptions options)
    : resource_{resource},
      options_{std::move(options)},
      failures_{resource.simulation(), name + ".failures"},
      down_{resource.simulation(), name + ".down"},
      downtime_{resource.simulation(), name + ".downtime", Dimension::time} {}

void Breakdowns::body() {
  for (;;) passivate();
}

/// The life of `units` that fail as one. It runs in a process of its own.
void Breakdowns::wear(int units, Stream& draws) {
  for (;;) {
    hold(options_.time_to_failure.draw(draws));
    if (terminated()) return;
    const double failed = now();
    failures_.add();
    down_.add(units);
    resource_.take_down(units, options_.excess);
    repair(options_.time_to_repair.draw(draws));
    resource_.restore(units);
    down_.add(-units);
    downtime_.add(now() - failed);
  }
}

void Breakdowns::repair(double duration) const {
  if (options_.repairers == nullptr) return hold(duration);
  options_.repairers->use({.duration = duration, .preempt = options_.preempt});
}

Ref<Breakdowns> spawn_breakdowns(Resource& resource, const std::string& name,
                                 const BreakdownOptions& options) {
  const std::string title = "breakdowns of " + name;
  const int units = options.units.value_or(resource.capacity());
  check_at_least(title, "the option units", units, 1);
  check_positive(title, "the mean time to failure", options.time_to_failure.mean());
  check_at_least(title, "the mean time to repair", options.time_to_repair.mean(), 0);

  Simulation& sim = resource.simulation();
  auto breakdowns = sim.spawn<Breakdowns>({.name = title}, Breakdowns::Key{}, resource, name, options);
  const int at_once = options.together ? units : 1;
  for (int number = 1; number <= units / at_once; ++number) {
    const std::string wearer = fmt::format("wear {} of {}", number, name);
    sim.spawn(
        {.name = wearer, .priority = options.priority},
        [breakdowns, at_once, draws = Stream{sim, wearer}]() mutable { breakdowns->wear(at_once, draws); });
  }
  return breakdowns;
}

Ref<Breakdowns> spawn_breakdowns(Resource& resource, const BreakdownOptions& options) {
  return spawn_breakdowns(resource, resource.name(), options);
}

}  // namespace holdfast
