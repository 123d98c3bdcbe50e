#include <holdfast/processes/shifts.hpp>

#include <fmt/format.h>
#include <algorithm>
#include <cmath>
#include <functional>
#include <holdfast/processes/checks.hpp>
#include <holdfast/sync/pool.hpp>
#include <utility>

namespace holdfast {
namespace {

/// The units of the largest shift exist from the start, so that they can fail before they are first staffed.
void begin_shifts(Resource& resource, int first, int largest, Excess excess) {
  resource.set_capacity(first, excess);
  if (largest > resource.installed()) resource.set_installed(largest);
}

/// A process that sets the capacity of a resource. Two of them would undo each other's changes.
class Staffing final : public Process {
 public:
  using Plan = std::function<void(Staffing&)>;

  Staffing(Resource& resource, Excess excess, bool by_roster, Plan plan)
      : resource_{resource},
        excess_{excess},
        by_roster_{by_roster},
        plan_{std::move(plan)},
        last_set_{resource.capacity()} {}

  void set(int capacity) {
    // The search takes long, and a model may well change the capacity itself, so it is made once.
    if (resource_.capacity() != last_set_ && !std::exchange(searched_, true)) search_for_rival();
    resource_.set_capacity(capacity, excess_);
    last_set_ = capacity;
  }

 private:
  void body() override { plan_(*this); }

  void search_for_rival() const {
    for (const Ref<>& process : simulation().processes()) {
      const Ref<Staffing> other = process.as<Staffing>();
      if (!other || other.get() == this || &other->resource_ != &resource_) continue;
      const std::string cause = fmt::format(
          "{} follows two rosters or lists of shifts, and each undoes the changes of the other; put all in "
          "one, or kill the old one first",
          resource_.name());
      if (by_roster_ || other->by_roster_) throw Error{cause};
      return simulation().warn(cause);
    }
  }

  Resource& resource_;
  Excess excess_;
  bool by_roster_;
  Plan plan_;
  int last_set_;
  bool searched_ = false;
};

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
  auto follow = [shifts = std::move(shifts), options, length, start = sim.now()](Staffing& staffing) {
    // Each round is placed by multiplying, so that rounding errors do not add up over the years.
    for (double round = 0; round == 0 || options.repeat; ++round) {
      double time = start + round * length;
      for (const Shift& shift : shifts) {
        if (time > now()) hold_until(time);
        staffing.set(shift.capacity);
        time += shift.duration;
      }
    }
  };
  return sim.spawn<Staffing>({.name = name, .priority = top_priority}, resource, options.excess, false,
                             std::move(follow));
}

Ref<> spawn_roster(Resource& resource, const Timetable& roster, Excess excess) {
  const std::string name = "roster of " + resource.name();
  const std::vector<double> staff = roster.values();
  for (const double count : staff) check_count(name, "the number on duty", count);
  if (staff.back() > 1 && dynamic_cast<Unit*>(&resource) != nullptr) {
    throw Error{
        fmt::format("{}: it has {} on duty at once, but is for one unit of a pool; give each row the value "
                    "1, and let no rows overlap, since they add up",
                    name, staff.back())};
  }
  Simulation& sim = resource.simulation();
  const Timetable::Step first = roster.at(sim.calendar(), sim.now());
  begin_shifts(resource, static_cast<int>(first.value), static_cast<int>(staff.back()), excess);
  resource.report_states();

  auto follow = [roster, calendar = sim.calendar(), step = first](Staffing& staffing) mutable {
    while (std::isfinite(step.until)) {
      hold_until(step.until);
      step = roster.at(calendar, step.until);
      staffing.set(static_cast<int>(step.value));
    }
  };
  return sim.spawn<Staffing>({.name = name, .priority = top_priority}, resource, excess, true,
                             std::move(follow));
}

}  // namespace holdfast
