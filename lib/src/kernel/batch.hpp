#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <holdfast/detail/kernel/task.hpp>
#include <span>
#include "kernel/prefetch.hpp"

namespace holdfast::detail {

/// The notices of a few buckets, on their way to the sorted list of the future chain. With random times, the
/// mispredicted branches of a plain sort cost more than all else. So no branch here depends on a time or on
/// the length of a bucket.
class Batch {
 public:
  static constexpr std::size_t capacity = 32;

  /// Lists the notices of at most `capacity` buckets, or gives false if they are too many. It goes through
  /// the buckets side by side, so that their cache misses overlap, and keeps the order within each.
  bool collect(std::span<const Chain<Notice>> buckets) noexcept {
    const auto begin = reinterpret_cast<std::uintptr_t>(buckets.data());
    std::size_t count = 0;
    const auto add_unless_end = [&](Link<Notice>* link) {
      prefetch(link);
      prefetch(link, 1);
      links_[count] = link;
      count += reinterpret_cast<std::uintptr_t>(link) - begin >= buckets.size_bytes() ? 1 : 0;
    };
    for (const Chain<Notice>& bucket : buckets) add_unless_end(bucket.ends().next);
    for (std::size_t index = 0; index < count; ++index) {
      add_unless_end(links_[index]->next);
      if (count > capacity) return false;
    }
    count_ = count;
    return true;
  }

  /// Orders them by `share(notice)`, which is 0 or more, to within a thousandth up to 1. Those that this
  /// cannot tell apart keep their order. The place of each is the number of smaller keys, which a compiler
  /// counts for eight at a time.
  template <class Share>
  void order_roughly(Share share) noexcept {
    constexpr double grades = 1023;  // so that a grade and an index fit a key
    std::array<std::int16_t, capacity> keys{};
    for (std::size_t index = 0; index < count_; ++index) {
      const auto grade = static_cast<std::ptrdiff_t>(std::min(share(notice(index)) * grades, grades));
      keys[index] = static_cast<std::int16_t>(static_cast<std::size_t>(grade) * capacity + index);
    }
    std::array<std::int16_t, capacity> places{};
    for (std::size_t index = 0; index < count_; ++index) {
      const std::int16_t key = keys[index];
      for (std::size_t other = 0; other < capacity; ++other)
        places[other] = static_cast<std::int16_t>(places[other] + (key < keys[other] ? 1 : 0));
    }
    for (std::size_t index = 0; index < count_; ++index) ordered_[places[index]] = &notice(index);
  }

  std::span<Notice* const> ordered() const noexcept { return {ordered_.data(), count_}; }

 private:
  Notice& notice(std::size_t index) const noexcept { return *static_cast<Notice*>(links_[index]); }

  std::array<Link<Notice>*, capacity + 1> links_;
  std::array<Notice*, capacity> ordered_;
  std::size_t count_ = 0;
};

}  // namespace holdfast::detail
