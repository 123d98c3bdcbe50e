#include <holdfast/processes/shifts.hpp>

#include <algorithm>
#include <cmath>
#include <holdfast/processes/checks.hpp>

namespace holdfast {
namespace {

/// The units of the largest shift exist from the start, so that they can fail before they are first staffed.
void begin_shifts(Resource& resource, int first, int largest, Excess excess) {
  resource.set_capacity(first, excess);
  if (largest > resource.installed()) resource.set_installed(largest);
}

}  // namespace

Ref<> spawn_shifts(Resource& resource, std::vector<Shift> shifts, ShiftOptions options) {
  const std::string name = "shifts of " + resource.name();
  if (shifts.empty()) throw Error{name + ": give at least one shift"};
  double length = 0;
  for (const Shift& shift : shifts) {
    check_positive(name, "a shift's duration", shift.duration);
    check_at_least(name, "a shift's capacity", shift.capacity, 0);
    length += shift.duration;
  }
  begin_shifts(resource, shifts.front().capacity, std::ranges::max(shifts, {}, &Shift::capacity).capacity,
               options.excess);

  Simulation& sim = resource.simulation();
  auto follow = [&resource, shifts = std::move(shifts), options, length, start = sim.now()] {
    // Each round is placed by multiplying, so that rounding errors do not add up over the years.
    for (double round = 0; round == 0 || options.repeat; ++round) {
      double time = start + round * length;
      for (const Shift& shift : shifts) {
        if (time > now()) hold_until(time);
        resource.set_capacity(shift.capacity, options.excess);
        time += shift.duration;
      }
    }
  };
  return sim.spawn({.name = name, .priority = top_priority}, std::move(follow));
}

Ref<> spawn_roster(Resource& resource, const Timetable& roster, Excess excess) {
  const std::string name = "roster of " + resource.name();
  const std::vector<double> staff = roster.values();
  for (const double count : staff) check_count(name, "the number on duty", count);
  Simulation& sim = resource.simulation();
  const Timetable::Step first = roster.at(sim.calendar(), sim.now());
  begin_shifts(resource, static_cast<int>(first.value), static_cast<int>(staff.back()), excess);
  resource.report_states();

  auto follow = [&resource, roster, excess, calendar = sim.calendar(), step = first]() mutable {
    while (std::isfinite(step.until)) {
      hold_until(step.until);
      step = roster.at(calendar, step.until);
      resource.set_capacity(static_cast<int>(step.value), excess);
    }
  };
  return sim.spawn({.name = name, .priority = top_priority}, std::move(follow));
}

}  // namespace holdfast
