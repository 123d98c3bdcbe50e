#pragma once

#include <bit>
#include <cstdint>
#include <holdfast/detail/base/pool.hpp>
#include <vector>

namespace holdfast::detail {

/// Some of a resource's units: the first 64 as bits, the others as runs, so that a million cost no more than
/// one.
struct UnitNumbers {
  struct Run : Pooled {
    Run(std::int64_t from, std::int64_t to) noexcept : first{from}, end{to} {}
    std::int64_t first;
    std::int64_t end;
    Run* next = nullptr;
  };

  /// Their numbers, counted from 1, in rising order.
  std::vector<int> numbers() const;
  int lowest() const noexcept {
    return bits != 0 ? std::countr_zero(bits) + 1 : static_cast<int>(runs->first);
  }

  /// Keeps the lowest `count`, and gives the others.
  UnitNumbers split_after(int count);

  std::uint64_t bits = 0;
  Run* runs = nullptr;
};

/// The units that nobody has. There is no end to them: the resource minds its capacity.
class FreeNumbers {
 public:
  static constexpr int most_bits = 64;

  FreeNumbers() = default;
  FreeNumbers(const FreeNumbers&) = delete;
  ~FreeNumbers();

  /// The lowest `count`.
  UnitNumbers take(int count) {
    UnitNumbers units;
    for (; count > 0 && bits_ != 0; --count) {
      units.bits |= bits_ & -bits_;
      bits_ &= bits_ - 1;
    }
    if (count > 0) units.runs = take_runs(count);
    return units;
  }

  /// Likewise, if no more than `most_bits` will then be taken.
  UnitNumbers take_bits(int count) noexcept {
    const std::uint64_t before = bits_;
    do {
      bits_ &= bits_ - 1;
    } while (--count > 0);
    return {.bits = before ^ bits_};
  }

  void give_back(UnitNumbers& units) noexcept {
    bits_ |= units.bits;
    if (units.runs != nullptr) give_back_runs(units.runs);
    units = {};
  }

 private:
  struct Runs;

  UnitNumbers::Run* take_runs(std::int64_t count);
  void give_back_runs(UnitNumbers::Run* run) noexcept;

  std::uint64_t bits_ = ~std::uint64_t{0};
  Runs* runs_ = nullptr;
};

}  // namespace holdfast::detail
