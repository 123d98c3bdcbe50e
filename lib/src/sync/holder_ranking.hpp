#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <holdfast/detail/sync/resource_wait.hpp>
#include <map>
#include <span>
#include <utility>

namespace holdfast::detail {

/// Claims in the order in which they lose their units. A change only marks a claim, and the order is mended
/// when it is next asked for. Until there are more than a few claims, they are simply sorted each time.
class HolderRanking {
 public:
  static constexpr std::size_t most_unfiled = 8;

  /// `holding` is new, or its owner, priority, count or end may have changed.
  void note(Holding& holding);
  void forget(const Holding& holding) noexcept;

  /// Just enough claims for `units`, or none if those of lower priority than `preemptor` have too few.
  Victims choose_for(const Request& preemptor, std::int64_t units, double now);
  /// Likewise among `holdings`, which are no more than `most_unfiled`, and are in no ranking.
  static Victims choose_among(const Chain<Holding>& holdings, const Request& preemptor, std::int64_t units,
                              double now);
  /// Just enough claims for `units`, or all that processes have.
  Victims choose(std::int64_t units, double now);

 private:
  template <class Key, class Value>
  using Map = std::map<Key, Value, std::less<>, PoolAllocator<std::pair<const Key, Value>>>;

  /// What a claim is filed under.
  struct Standing {
    static Standing of(Holding& holding) noexcept;

    Holding* holding;
    int priority;
    int count;
    double due;
  };
  using Rank = std::pair<int, std::uint64_t>;

  void unfile(const Holding& holding) noexcept;
  void file_changed();
  static Victims choose_among_few(std::span<Holding* const> few, std::int64_t& units, double now,
                                  const Request* preemptor);
  std::span<Holding* const> few() const noexcept { return {few_.data(), few_count_}; }
  Victims choose_among_filed(std::int64_t& units, double now, const Request* preemptor);

  std::array<Holding*, most_unfiled> few_{};
  std::size_t few_count_ = 0;
  bool files_ = false;                    // there have been too many for `few_`
  Map<std::uint64_t, Holding*> changed_;  // these two by the claim's number
  Map<std::uint64_t, Standing> filed_;
  Map<Rank, Standing> by_priority_;                         // the latest served first
  Map<std::pair<double, std::uint64_t>, Holding*> by_end_;  // likewise; jobs of `use` only
  Map<int, std::int64_t> units_by_priority_;
};

}  // namespace holdfast::detail
