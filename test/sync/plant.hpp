#pragma once

#include <cstdint>
#include <holdfast/holdfast.hpp>
#include <string>
#include <vector>

// Random plants, in which shifts, failures and urgent jobs meet at a resource or at a pool.
namespace testing::plant {

struct Order {
  double arrival = 0;
  double duration = 0;
  int units = 1;
  int priority = 0;
  bool preempts = false;
  bool restarts = false;
  bool needs_skill = false;  ///< which the odd-numbered units of a pool have
};

struct Change {
  enum class Kind { shift, failure, repair };

  double time = 0;
  Kind kind = Kind::shift;
  int unit = 1;      ///< of a pool
  int capacity = 0;  ///< of a shift
  bool displaces = true;
  int priority = holdfast::top_priority;
};

struct Plan {
  bool pool = false;
  bool speeds = false;  ///< whether the second unit of a pool is twice as fast
  int units = 0;
  std::vector<Order> orders;
  std::vector<Change> changes;

  double speed(int unit) const { return speeds && unit == 2 ? 2 : 1; }
};

/// Something that was seen from outside.
struct Sight {
  enum class Kind { arrives, starts, ends, displaced, changes };

  double time;
  Kind kind;
  std::size_t index;  ///< of the order or the change
  int unit = 1;       ///< of a pool
};

/// With `coarse` all times are whole, so that most things tie, and jobs differ in all ways. Otherwise nothing
/// ties, and any job takes any one unit.
Plan random_plan(std::uint32_t seed, bool pool, bool coarse);
std::vector<Sight> run(const Plan& plan);

}  // namespace testing::plant
