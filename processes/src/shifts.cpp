#include <holdfast/processes/shifts.hpp>

#include <holdfast/processes/checks.hpp>

namespace holdfast {

Ref<> spawn_shifts(Resource& resource, std::vector<Shift> shifts, ShiftOptions options) {
  const std::string name = "shifts of " + resource.name();
  if (shifts.empty()) throw Error{name + ": give at least one shift"};
  double length = 0;
  for (const Shift& shift : shifts) {
    check_positive(name, "a shift's duration", shift.duration);
    check_at_least(name, "a shift's capacity", shift.capacity, 0);
    length += shift.duration;
  }
  resource.set_capacity(shifts.front().capacity, options.excess);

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

}  // namespace holdfast
