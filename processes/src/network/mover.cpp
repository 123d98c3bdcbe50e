#include "mover.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <holdfast/kernel/observer.hpp>
#include <utility>

namespace holdfast::movement {
namespace {

/// As any deadline, it expires only when nothing else can move at this time.
bool expire() {
  return wait_until(tracked, described("its deadline", [] { return false; }), within(0));
}

}  // namespace

double expiry_of(Within deadline, const Ways& ways) {
  if (!current())
    throw Error{"only a process can move on " + ways.name() + "; make the call in one, with spawn"};
  wait_until([] { return true; }, deadline);  // refuses a bad deadline
  const Simulation& sim = ways.simulation();
  if (&current()->simulation() != &sim)
    throw Error{ways.name() + " belongs to another simulation; simulations share nothing"};
  return deadline.duration == endless ? endless : sim.rounded(sim.now() + deadline.duration);
}

Within deadline_at(double expiry) { return within(std::max(0.0, expiry - now())); }

/// Makes the running process the driver, and stops the mover however the call ends.
class Mover::Driving {
 public:
  explicit Driving(Mover& mover) : mover_{mover} {
    if (mover.under_way()) {
      throw Error{
          fmt::format("{} is already under way with this on {}; only one process can move it at a time",
                      mover.driver_->name(), mover.ways().name())};
    }
    mover.driver_ = current().get();
  }
  Driving(const Driving&) = delete;
  Driving& operator=(const Driving&) = delete;
  ~Driving() {
    if (mover_.moves_) mover_.halt();
    mover_.driver_ = nullptr;
  }

 private:
  Mover& mover_;
};

Mover::Mover(std::shared_ptr<Ways> ways, std::size_t place)
    : ways_{std::move(ways)}, sim_{ways_->simulation()}, spot_{place} {}

double Mover::share_now() const {
  if (!moves_) return spot_.share;
  return sim_.now() >= due_ ? 1 : std::lerp(spot_.share, 1.0, (sim_.now() - since_) / (due_ - since_));
}

Spot Mover::spot() const {
  const double share = share_now();
  if (share == 0) return {spot_.place};
  return share >= 1 ? Spot{ways_->arc(spot_.arc).to} : Spot{spot_.place, spot_.arc, share};
}

double Mover::odometer() const {
  return odometer_ + (moves_ ? (share_now() - spot_.share) * ways_->arc(spot_.arc).length : 0);
}

void Mover::halt() {
  odometer_ = odometer();
  spot_ = spot();
  moves_ = false;
  if (sim_.now() < due_) show();
}

/// From its spot, for the legs from `first` on, with no waits.
double Mover::time_for(const Route& route, std::size_t first, double speed) const {
  double time = 0;
  for (std::size_t leg = first; leg < route.arcs.size(); ++leg) {
    const Arc& arc = ways_->arc(route.arcs[leg]);
    if (std::min(speed, arc.speed) == endless) {
      throw Error{
          fmt::format("neither the link {} of {} nor what travels on it has a speed; give one of them one",
                      name_of(ways_->link_of(arc)), ways_->name())};
    }
    const double behind = leg > first                    ? 0
                          : spot_.arc == route.arcs[leg] ? share_now()
                          : leg == 0                     ? route.share
                                                         : 0;
    time += (1 - behind) * arc.length / std::min(speed, arc.speed);
  }
  return time;
}

bool Mover::travel(std::size_t goal, double speed, double expiry) {
  const Driving driving{*this};
  const Route route = ways_->route(spot(), goal);
  if (route.arcs.empty()) return true;
  const double time = time_for(route, 0, speed);
  if (ways_->map().observed()) {
    const Position here = ways_->position(spot());
    tell(fmt::format(
        "leaves {} for {}: {:.6g} to go, in {:.6g} if it need not wait",
        here.share == 0 ? here.from : fmt::format("its spot between {} and {}", here.from, here.to),
        ways_->place_name(goal), route.length, time));
  }
  std::size_t leg = 0;
  try {
    if (!follow(route, speed, expiry, leg)) return false;
  } catch (Interrupted& interrupt) {
    interrupt.set_time_left(time_for(route, leg, speed));
    throw;
  }
  if (ways_->map().observed()) tell("arrives at " + ways_->place_name(goal));
  return true;
}

bool Mover::follow(const Route& route, double speed, double expiry, std::size_t& leg) {
  std::array<Passage::Visit, 2> visits;  // it leaves a link only when it has the next
  for (; leg < route.arcs.size(); ++leg) {
    const Arc& arc = ways_->arc(route.arcs[leg]);
    if (!await_power(expiry)) return false;
    Passage* const passage = ways_->passage_of(arc);
    if (passage != nullptr && !visits[leg % 2].enter(*passage, arc.side, deadline_at(expiry))) return false;
    visits[1 - leg % 2].leave();
    Spot start{arc.from, route.arcs[leg], leg == 0 ? route.share : 0};
    do {
      if (!await_power(expiry)) return false;
      spot_ = start;
      if (!cross(speed, expiry)) return false;
      start.share = spot_.share;
    } while (spot_.place != arc.to);
  }
  return true;
}

/// Moves to the end of its arc, unless it is jolted on the way.
bool Mover::cross(double speed, double expiry) {
  const Arc& arc = ways_->arc(spot_.arc);
  note_arc(arc);
  since_ = sim_.now();
  due_ = sim_.rounded(since_ + (1 - spot_.share) * arc.length / std::min(speed, arc.speed));
  moves_ = true;
  show();
  if (std::min(due_, expiry) > since_) hold_until(std::min(due_, expiry));
  halt();
  return sim_.now() >= due_ || sim_.now() < expiry || expire();
}

bool Mover::stand(double duration, double expiry) {
  const Driving driving{*this};
  while (duration > 0) {
    if (!await_power(expiry)) return false;
    const double due = sim_.rounded(sim_.now() + duration);
    if (std::min(due, expiry) > sim_.now()) hold_until(std::min(due, expiry));
    duration = due - sim_.now();
    if (duration > 0 && sim_.now() >= expiry) return expire();
  }
  return true;
}

void Mover::jolt() {
  if (under_way() && driver_->status() == Status::scheduled) reactivate(driver_, delay(0));
}

/// In the trace of its driver, so a vehicle gives its own name.
void Mover::tell(const std::string& words) const {
  const std::string_view name = identity().name;
  note("{}{}{}", name, name.empty() ? "" : " ", words);
}

void Mover::show() const {
  if (!ways_->map().observed()) return;
  Motion motion = identity();
  if (motion.process == nullptr && motion.name.empty()) return;
  motion.from = ways_->place_name(spot_.place);
  if (spot_.arc != nothing) {
    motion.to = ways_->place_name(ways_->arc(spot_.arc).to);
    motion.until = moves_ ? due_ : 0;
    motion.start = share_now();
    motion.end = moves_ ? 1 : spot_.share;
  }
  ways_->map().show(motion);
}

}  // namespace holdfast::movement
