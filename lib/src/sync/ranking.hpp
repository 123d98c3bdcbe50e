#pragma once

#include <cstdint>
#include <holdfast/detail/sync/resource_wait.hpp>
#include <map>
#include <utility>

namespace holdfast::detail {

/// Claims in the order in which they lose their units. A change only marks a claim, and the order is mended
/// when it is next asked for.
class Ranking {
 public:
  /// `holding` is new, or its owner, priority, count or end may have changed.
  void note(Holding& holding);
  void forget(const Holding& holding) noexcept;

  /// Just enough claims for `units`, or none if those of lower priority than `preemptor` have too few.
  Victims choose_for(const Request& preemptor, std::int64_t units, double now);
  /// Just enough claims for `units`, or all that processes have.
  Victims choose(std::int64_t units, double now);

 private:
  template <class Key, class Value>
  using Map = std::map<Key, Value, std::less<>, PoolAllocator<std::pair<const Key, Value>>>;

  /// What a claim is filed under.
  struct Standing {
    int priority;
    int count;
    double due;
  };

  void file_changed();
  Victims gather(std::int64_t& units, double now, const Request* preemptor) const;

  Map<std::uint64_t, Holding*> changed_;  // these two by the claim's number
  Map<std::uint64_t, Standing> filed_;
  Map<std::pair<int, std::uint64_t>, Holding*> by_priority_;  // the latest served first
  Map<std::pair<double, std::uint64_t>, Holding*> by_end_;    // likewise; jobs of `use` only
  Map<int, std::int64_t> units_by_priority_;
};

}  // namespace holdfast::detail
