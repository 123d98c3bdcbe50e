#pragma once

#include <cstddef>
#include <cstdint>
#include <map>

namespace holdfast::conveying {

/// Where the items of a belt are. It knows nothing of time.
///
/// It keeps no positions, only the gap ahead of each item, and of those only the ones that are open. Moving
/// the belt narrows the foremost gap, since all that is behind it moves as one. Taking an item off widens one
/// gap. So neither touches the other items.
class Track {
 public:
  /// The share of the belt's length within which two positions count as the same.
  static constexpr double tolerance = 1e-9;

  Track(double length, bool accumulating) noexcept
      : length_{length}, accumulating_{accumulating}, slack_{tolerance * length} {}

  /// Puts the front of an item at the entry. Numbers must rise.
  void add(std::uint64_t number, double length);
  void remove(std::uint64_t number);
  /// `error` is how far rounding may have put `distance` out.
  void advance(double distance, double error);

  /// The distance below which a gap counts as closed.
  double slack() const noexcept { return slack_; }
  /// The items' lengths as a share of the belt's, at most 1.
  double occupancy() const noexcept;
  /// How far the first item is from the end; infinity if there is none.
  double way_to_end() const noexcept;
  /// How far the belt must move before an item can get on; infinity if one must be taken off first.
  double way_to_clear_entry() const noexcept;

  /// Calls `visit(number, front, goal)` for each item from the first, while that gives true. The goal is how
  /// far the front can come if no item is taken off.
  template <class Visit>
  void visit_items(Visit visit) const {
    double packed = length_;
    double open = 0;
    auto gap = gaps_.begin();
    for (const auto& [number, length] : lengths_) {
      if (gap != gaps_.end() && gap->first == number) open += (gap++)->second;
      if (!visit(number, packed - open, accumulating_ ? packed : packed - open + way_to_end())) return;
      packed -= length;
    }
  }

 private:
  using Distances = std::map<std::uint64_t, double>;  // by the number of an item

  void renew_sums() noexcept;

  double length_;
  bool accumulating_;
  double slack_;
  Distances lengths_;
  Distances gaps_;
  double sum_of_lengths_ = 0;
  double sum_of_gaps_ = 0;
  std::size_t changes_ = 0;  // to the sums, since they were last added up
};

}  // namespace holdfast::conveying
