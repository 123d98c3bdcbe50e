// The future events chain adapts to the number and the spread of its notices. Whatever shape it takes, events
// must fire in the order of a stable sort by time.

#include <algorithm>
#include <cmath>
#include <holdfast/holdfast.hpp>
#include <limits>
#include <map>
#include <random>
#include <set>

#include "../support/check.hpp"

BOOST_AUTO_TEST_SUITE(future_chain)

namespace hf = holdfast;

/// Turns a number on [0, 1) into a delay.
struct Spread {
  const char* name;
  double (*delay)(double u);
};

constexpr double least = std::numeric_limits<double>::denorm_min();
constexpr Spread spreads[] = {
    {"uniform", [](double u) { return u; }},
    {"exponential", [](double u) { return -std::log1p(-u); }},
    {"constant", [](double) { return 1.0; }},
    {"a few whole numbers", [](double u) { return std::floor(4 * u); }},
    {"many whole numbers", [](double u) { return std::floor(1000 * u); }},
    {"two clusters", [](double u) { return u < 0.9 ? u * 1e-6 : 1e6 + u; }},
    {"one tie among others", [](double u) { return u < 0.5 ? 0.75 : u; }},
    {"heavy tail", [](double u) { return std::pow(1 - u, -8); }},
    {"every magnitude", [](double u) { return std::pow(10, 600 * u - 300); }},
    {"neighboring doubles", [](double u) { return 1 + std::floor(64 * u) * 0x1p-52; }},
    {"subnormal", [](double u) { return std::floor(100 * u) * least; }},
    {"rare outliers", [](double u) { return u < 0.999 ? u : 1e300 * u; }},
};

/// Schedules and cancels on a simulation and on a sorted map alike.
class Twins {
 public:
  Twins(const Spread& spread, std::size_t size) : spread_{spread}, engine_{size} {}

  void add() { add_at(sim_.now() + spread_.delay(static_cast<double>(engine_() >> 11) * 0x1p-53)); }

  void add_at(double time) {
    const bool prior = engine_() % 4 == 0;
    const auto serial = std::ssize(events_) + 1;
    const Key key{time, prior ? -serial : serial};
    const auto fire = [this, key] {
      in_order_ = in_order_ && !expected_.empty() && *expected_.begin() == key && sim_.now() == key.first;
      expected_.erase(key);
    };
    events_.emplace_back(key, sim_.schedule(prior ? hf::at(time, hf::prior) : hf::at(time), fire));
    expected_.insert(key);
  }

  /// Cancels one of the latest `among` events, if that is still to come.
  void cancel(std::size_t among) {
    auto& [key, event] = events_[events_.size() - 1 - engine_() % std::min(among, events_.size())];
    const bool canceled = event.cancel();
    in_order_ = canceled == (expected_.erase(key) == 1) && in_order_;
  }

  void step() { sim_.step(); }

  [[nodiscard]] bool lists_in_order() const {
    std::vector<hf::ChainEntry> listed = sim_.current_chain();
    for (auto& entry : sim_.future_chain()) listed.push_back(std::move(entry));
    return std::equal(listed.begin(), listed.end(), expected_.begin(), expected_.end(),
                      [](const hf::ChainEntry& entry, const Key& key) { return entry.time == key.first; });
  }

  [[nodiscard]] bool drains_in_order() {
    sim_.run();
    return in_order_ && expected_.empty();
  }

 private:
  using Key = std::pair<double, std::ptrdiff_t>;  // the latest prior event is the first at its time

  const Spread& spread_;
  std::mt19937_64 engine_;
  hf::Simulation sim_;
  std::set<Key> expected_;
  std::vector<std::pair<Key, hf::Event>> events_;
  bool in_order_ = true;
};

BOOST_AUTO_TEST_CASE(a_full_chain_drains_in_order) {
  for (const Spread& spread : spreads) {
    for (const std::size_t size : {1, 2, 17, 18, 32, 33, 34, 100, 3000, 100'000}) {
      if (size > 3000 && spread.delay(0.5) < 1e-308)
        continue;  // no scale parts these, so their sort is quadratic
      Twins twins{spread, size};
      for (std::size_t i = 0; i < size; ++i) twins.add();
      for (std::size_t i = 0; i < size / 4; ++i) twins.cancel(size);
      BOOST_CHECK_MESSAGE(twins.drains_in_order(), spread.name << ", " << size);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_order_holds_while_the_chain_grows_churns_and_shrinks) {
  for (const Spread& spread : spreads) {
    for (const std::size_t size : {3, 20, 50, 300, 2000}) {
      Twins twins{spread, size};
      for (const int births : {3, 1, 1, 0, 2, 1, 0, 0, 3, 1}) {
        for (std::size_t i = 0; i < size; ++i) {
          for (int birth = 0; birth < births; ++birth) twins.add();
          if (i % 8 == 0) twins.cancel(size);
          twins.step();
        }
        BOOST_CHECK_MESSAGE(twins.lists_in_order(), spread.name << ", " << size);
      }
      BOOST_CHECK_MESSAGE(twins.drains_in_order(), spread.name << ", " << size);
    }
  }
}

BOOST_AUTO_TEST_CASE(times_that_come_rising_falling_or_closing_in_are_sorted) {
  constexpr int size = 20'000;
  const std::map<std::string, double (*)(int)> orders{
      {"rising", [](int i) { return 1.0 + i; }},
      {"falling", [](int i) { return 1.0 + size - i; }},
      {"closing in", [](int i) { return 2 + (i % 2 == 0 ? 1.0 : -1.0) / (i + 1); }},
      {"sawtooth", [](int i) { return 1.0 + i % 97; }}};
  for (const auto& [name, time_of] : orders) {
    Twins twins{spreads[0], size};
    for (int i = 0; i < size; ++i) twins.add_at(time_of(i));
    BOOST_CHECK_MESSAGE(twins.drains_in_order(), name);
  }
}

BOOST_AUTO_TEST_SUITE_END()
