#include <algorithm>
#include <cmath>
#include <deque>
#include <holdfast/processes.hpp>
#include <map>
#include <memory>
#include <random>
#include <string>
#include <vector>

#include "../support/check.hpp"

// Random belts against a plain model that moves every item in each step of time. All its numbers are whole,
// so ties abound. The library gets the same belt in units that no double holds exactly.
BOOST_AUTO_TEST_SUITE(conveyor_model)

namespace hf = holdfast;

struct Parcel {
  int comes, length, dwell, killed;
};

struct Plant {
  int length;
  bool accumulating;
  std::vector<Parcel> parcels;
  std::vector<bool> runs;  // in each step
};

Plant random_plant(unsigned seed, int size) {
  std::mt19937 random{seed};
  const auto below = [&](int limit) { return static_cast<int>(random() % static_cast<unsigned>(limit)); };
  Plant plant{.length = size * (4 + below(12)), .accumulating = seed % 2 == 0, .parcels = {}, .runs = {}};
  const int longest = 1 + below(4);
  const int pace = 2 + below(9);
  for (int time = 0; time < 100 * size; time += below(pace)) {
    plant.parcels.push_back({time, 1 + below(longest), below(4) == 0 ? below(15) : 0,
                             below(5) == 0 ? time + 1 + below(2 * plant.length) : 1'000'000});
  }
  for (bool on = true; std::ssize(plant.runs) < 150L * size; on = !on) {
    plant.runs.insert(plant.runs.end(), 1 + static_cast<std::size_t>(below(on ? 40 : 8)), on);
  }
  return plant;
}

using Positions = std::map<std::size_t, double>;  // of the parcels on the belt

class SteppedBelt {
 public:
  explicit SteppedBelt(const Plant& plant) : plant_{plant} {}

  /// Gives the positions in the middle of the step.
  Positions step(int time) {
    take_off_and_put_on(time);
    const bool is_blocked = !on_.empty() && on_.front().front == plant_.length;
    const bool moves = plant_.runs[static_cast<std::size_t>(time)] && (plant_.accumulating || !is_blocked);
    blocked += is_blocked ? 1 : 0;
    covered += std::min(load(), plant_.length);
    Positions middle;
    int limit = plant_.length;
    for (Rider& rider : on_) {
      const int before = rider.front;
      if (moves && rider.front < limit) ++rider.front;
      limit = rider.front - parcel(rider).length;
      middle[rider.number] = (before + rider.front) / 2.0;
    }
    return middle;
  }

  int blocked = 0;
  int covered = 0;

 private:
  struct Rider {
    std::size_t number;
    int front = 0;
    int stood = 0;
  };

  const Parcel& parcel(const Rider& rider) const { return plant_.parcels[rider.number]; }
  int load() const {
    int sum = 0;
    for (const Rider& rider : on_) sum += parcel(rider).length;
    return sum;
  }
  void take_off_and_put_on(int time) {
    while (next_ < plant_.parcels.size() && plant_.parcels[next_].comes == time) queue_.push_back({next_++});
    for (auto* riders : {&on_, &queue_})
      std::erase_if(*riders, [&](const Rider& rider) { return parcel(rider).killed == time; });
    const bool at_end = !on_.empty() && on_.front().front == plant_.length;
    if (at_end && on_.front().stood++ == parcel(on_.front()).dwell) on_.pop_front();
    const bool clear = on_.empty() || on_.back().front >= parcel(on_.back()).length;
    if (queue_.empty() || !clear || load() >= plant_.length) return;
    on_.push_back(queue_.front());
    queue_.pop_front();
  }

  const Plant& plant_;
  std::size_t next_ = 0;
  std::deque<Rider> queue_;
  std::deque<Rider> on_;
};

/// Keeps what the map is told, and says where that puts an item at a time.
struct Onlooker : hf::Observer {
  void observe(const hf::Happening& happening) override {
    if (happening.action != hf::Action::moves || happening.motion->from.empty()) return;
    const hf::Motion& motion = *happening.motion;
    legs[std::stoul(std::string{motion.name})].push_back(
        {*motion.since, motion.until, motion.start, motion.end});
  }
  double share_at(std::size_t number, double time) {
    const auto& told = legs.at(number);
    const Leg& leg =
        *std::find_if(told.rbegin(), told.rend(), [&](const Leg& one) { return one.since <= time; });
    if (time >= leg.until) return leg.end;
    return leg.start + (leg.end - leg.start) * (time - leg.since) / (leg.until - leg.since);
  }

  struct Leg {
    double since, until, start, end;
  };
  std::map<std::size_t, std::vector<Leg>> legs;
};

struct RealBelt {
  static constexpr double meter = 0.1;
  static constexpr double tick = 1.0 / 3;

  explicit RealBelt(const Plant& plant)
      : belt{sim, "belt", {plant.length * meter, meter / tick, plant.accumulating, &motor, "in", "out"}} {
    sim.attach(onlooker);
    for (std::size_t number = 0; number < plant.parcels.size(); ++number) send(number, plant.parcels[number]);
    for (std::size_t time = 1; time < plant.runs.size(); ++time) {
      if (plant.runs[time] == plant.runs[time - 1]) continue;
      sim.schedule(hf::at(static_cast<double>(time) * tick),
                   [this, on = plant.runs[time]] { on ? motor.restore() : motor.take_down(); });
    }
  }
  void send(std::size_t number, const Parcel& parcel) {
    const hf::Ref<> process = sim.spawn(std::to_string(number), [this, number, parcel] {
      hf::hold_until(parcel.comes * tick);
      hf::Ride ride = belt.board(parcel.length * meter);
      const auto leave = [&](const hf::Ride*) { rides.erase(number); };
      const std::unique_ptr<hf::Ride, decltype(leave)> listed{rides[number] = &ride, leave};
      ride.reach_end();
      if (parcel.dwell > 0) hf::hold(parcel.dwell * tick);
    });
    sim.schedule(hf::at(parcel.killed * tick), [process] { hf::kill(process); });
  }

  std::map<std::size_t, hf::Ride*> rides;
  Onlooker onlooker;
  hf::Simulation sim;
  hf::Resource motor{sim, "motor", 1};
  hf::Conveyor belt;
};

bool agrees_at_every_step(const Plant& plant) {
  SteppedBelt plain{plant};
  RealBelt real{plant};
  const int steps = static_cast<int>(plant.runs.size());
  std::vector<Positions> expected;
  bool same = true;
  for (int time = 0; time < steps && same; ++time) {
    expected.push_back(plain.step(time));
    real.sim.pause_at((time + 0.5) * RealBelt::tick);
    same = std::ranges::equal(expected.back(), real.rides, [](const auto& one, const auto& other) {
      return one.first == other.first &&
             std::abs(one.second * RealBelt::meter - other.second->position()) < 1e-7;
    });
  }
  real.sim.run_until(steps * RealBelt::tick);
  same = same && std::abs(real.belt.blocked().value() * steps - plain.blocked) < 1e-6 &&
         std::abs(real.belt.occupancy().value() * steps * plant.length - plain.covered) < 1e-4;
  for (const hf::Ref<>& process : real.sim.processes()) {
    if (process->name() != "drive of motor") hf::kill(process);
  }
  for (std::size_t time = 0; time < expected.size() && same; ++time) {
    for (const auto& [number, position] : expected[time]) {
      const double shown = real.onlooker.share_at(number, (static_cast<double>(time) + 0.5) * RealBelt::tick);
      same = same && std::abs(shown - position / plant.length) < 1e-3;
    }
  }
  return same;
}

BOOST_AUTO_TEST_CASE(every_item_is_where_the_plain_model_has_it_and_is_shown_there) {
  for (unsigned seed = 1; seed <= 100; ++seed)
    BOOST_CHECK_MESSAGE(agrees_at_every_step(random_plant(seed, 1)), "seed " << seed);
}

BOOST_AUTO_TEST_CASE(also_at_ten_times_the_size) {
  for (unsigned seed = 1; seed <= 2; ++seed)
    BOOST_CHECK_MESSAGE(agrees_at_every_step(random_plant(seed, 10)), "seed " << seed);
}

BOOST_AUTO_TEST_SUITE_END()
