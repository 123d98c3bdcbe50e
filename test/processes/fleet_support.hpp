#pragma once

#include "movement_support.hpp"

namespace testing::moving {

/// The places a, b, c and d in a line, 10 apart, and vans that go at 1.
struct Line {
  explicit Line(const holdfast::FleetOptions& options = {.vehicles = 1, .home = "a", .speed = 1})
      : vans{road, "vans", options} {}

  /// Notes when the load is delivered, or minus the time at which it gives up or is interrupted.
  holdfast::Ref<> load(double time, const char* from, const char* to, double patience = INFINITY,
                       const holdfast::UnitDemand& demand = {}) {
    ends.push_back(0);
    return sim.spawn("load", [=, this, place = ends.size() - 1] {
      try {
        holdfast::hold(time);
        const auto verdict = vans.carry(from, to, demand, holdfast::within(patience));
        ends[place] = verdict == holdfast::Verdict::granted ? sim.now() : -sim.now();
      } catch (const holdfast::Interrupted&) {
        ends[place] = -sim.now();
      }
    });
  }
  const Times& played() {
    sim.run_until(200);
    BOOST_CHECK(vans.pool().in_use() == 0 && vans.pool().queue_length() == 0);
    return ends;
  }
  holdfast::Unit& van(int number = 1) const { return vans.pool().unit(number); }
  std::string where(int number = 1) const { return text_of(vans.position(van(number))); }
  /// Of all vans, after `played`.
  double time_in(const char* state) const {
    return std::round(vans.pool().time_share(state).value() * 200 * vans.pool().size() * 1e6) / 1e6;
  }

  Times ends;
  holdfast::Simulation sim;
  holdfast::Network road{sim, "road", {{"a", "b", 10}, {"b", "c", 10, {}, 1}, {"c", "d", 10}}};
  holdfast::Fleet vans;
};

}  // namespace testing::moving
