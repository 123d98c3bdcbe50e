#include <holdfast/processes/pacer.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <thread>
#include <utility>

namespace holdfast {
namespace {

class SteadyClock final : public WallClock {
 public:
  double now() override { return Seconds{std::chrono::steady_clock::now().time_since_epoch()}.count(); }
  /// A day at most, so that the count of nanoseconds cannot overflow.
  void sleep(double seconds) override { std::this_thread::sleep_for(Seconds{std::min(seconds, 86'400.0)}); }

 private:
  using Seconds = std::chrono::duration<double>;
};

WallClock& steady_clock() {
  static SteadyClock clock;
  return clock;
}

}  // namespace

Pacer::Pacer(Simulation& simulation, double seconds_per_unit, const PacerOptions& options)
    : wall_{options.clock != nullptr ? *options.clock : steady_clock()},
      max_lag_{options.max_lag},
      time_{simulation.now()} {
  if (!(max_lag_ >= 0)) throw Error{fmt::format("a pacer's max_lag is {}; give 0 seconds or more", max_lag_)};
  set_pace(seconds_per_unit);
  simulation.attach(*this);
}

void Pacer::set_pace(double seconds_per_unit) {
  if (!(seconds_per_unit > 0 && std::isfinite(seconds_per_unit))) {
    throw Error{fmt::format("a pace of {} seconds a unit of time is none; give a finite number above 0",
                            seconds_per_unit)};
  }
  seconds_per_unit_ = seconds_per_unit;
  restart();
}

void Pacer::restart() noexcept {
  due_.reset();
  lag_ = 0;
}

void Pacer::observe(const Happening& happening) {
  const Action action = happening.action;
  if (action != Action::clock_moved && action != Action::runs && action != Action::event) return;
  if (!due_) due_ = wall_.now();
  if (happening.time == time_) return;

  // From when the last move was due, not when it came, so that oversleeping does not add up.
  const double due = *due_ += (happening.time - std::exchange(time_, happening.time)) * seconds_per_unit_;
  lag_ = std::max(0.0, wall_.now() - due);
  if (lag_ > max_lag_) {
    throw Error{fmt::format(
        "the run is {:.3g} seconds behind the wall clock, and max_lag is {}; choose a slower pace", lag_,
        max_lag_)};
  }
  for (double early = due - wall_.now(); early > 0; early = due - wall_.now()) wall_.sleep(early);
}

}  // namespace holdfast
