#pragma once

#include <cstdint>
#include <holdfast/detail/base/pool.hpp>
#include <holdfast/detail/kernel/task.hpp>
#include <map>
#include <string>

namespace holdfast::detail {

class WaitGraph;

/// Who is to bring back the units of a resource that are out, for the search for deadlocks.
///
/// That is taken to be the process that took them out, until the model shows otherwise: once another has
/// brought back a process's units, only processes that have brought back units before are counted on.
class Outages {
 public:
  enum class Kind : std::uint8_t { down, off_duty };

  explicit Outages(Kind kind = Kind::down) noexcept : kind_{kind} {}

  /// `by` is null for `main` and plain events.
  void begin(const Task* by, int units);
  void end(Task* by, int units) noexcept;

  /// Whether any unit depends on a process.
  bool any() const noexcept { return !units_by_process_.empty(); }
  /// Adds them to the latest supply.
  void add_to(WaitGraph& graph) const;
  /// "; 1 down until wear 1 of machine restores it", or nothing.
  std::string explain(const Scheduler& scheduler) const;

 private:
  std::map<std::uint64_t, int, std::less<>, PoolAllocator<std::pair<const std::uint64_t, int>>>
      units_by_process_;  // by id
  std::int64_t other_units_ = 0;
  Kind kind_;
  bool others_restore_ = false;
};

}  // namespace holdfast::detail
