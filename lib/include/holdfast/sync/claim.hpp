#pragma once

#include <cstddef>
#include <holdfast/detail/base/pool.hpp>
#include <holdfast/kernel/ref.hpp>
#include <utility>
#include <vector>

namespace holdfast {

class Resource;

namespace detail {
struct Holding;
class JointWait;
}  // namespace detail

/// Units of a resource, which are released when this is destroyed, or at the latest when its process ends.
///
/// A claim passes to a new process when it is moved into its constructor, and to a running one that moves it
/// into its own variables. It is nobody's while it is in a `Store` or a plain event. For any other way, use
/// `hand_to`.
class [[nodiscard]] Claim {
 public:
  Claim() = default;
  explicit Claim(detail::Holding* holding) noexcept;
  Claim(Claim&& other) noexcept { take_from(other); }
  /// Releases what this held before.
  Claim& operator=(Claim&& other) noexcept {
    if (&other != this) {
      if (holding_ != nullptr) drop();
      take_from(other);
    }
    return *this;
  }
  ~Claim() {
    if (holding_ != nullptr) drop();
  }

  /// Gives the units back, if it still has them. Does not stop the caller. Throws `Error` if they were
  /// released at the end of a process that had not handed them over.
  void release();

  /// Makes it the claim of `process`, or with `nullptr` nobody's. Throws `Error` if that process has ended.
  void hand_to(detail::Target process);

  /// False once it is released or preempted.
  bool held() const;
  /// How many units it has.
  int count() const;
  /// The numbers of those units, counted from 1; a claim gets the lowest that are free.
  std::vector<int> units() const;
  /// The first of them, and their resource. These throw `Error` unless it is held.
  int unit() const;
  Resource& resource() const;

 private:
  friend class Claims;

  void take_from(Claim& other) noexcept;
  /// After it has moved, on its own or with what contains it.
  void moved_to(const void* place) noexcept;
  void drop() noexcept;

  detail::Holding* holding_ = nullptr;
};

/// What `acquire_all` gives: claims in the order of their needs. They pass to another process together, in
/// the ways that one claim does.
class [[nodiscard]] Claims {
 public:
  Claims() = default;
  Claims(Claims&& other) noexcept : claims_{std::move(other.claims_)} { moved(); }
  /// Releases what this held before.
  Claims& operator=(Claims&& other) noexcept;

  /// As those of `Claim`, for each that is still held.
  void release();
  void hand_to(detail::Target process);

  std::size_t size() const noexcept { return claims_.size(); }
  /// Throws `Error` if there is no such claim.
  Claim& operator[](std::size_t index) { return claims_[checked(index)]; }
  const Claim& operator[](std::size_t index) const { return claims_[checked(index)]; }
  auto begin() noexcept { return claims_.begin(); }
  auto end() noexcept { return claims_.end(); }
  auto begin() const noexcept { return claims_.begin(); }
  auto end() const noexcept { return claims_.end(); }

 private:
  friend class detail::JointWait;

  void moved() noexcept;
  std::size_t checked(std::size_t index) const;

  std::vector<Claim, detail::PoolAllocator<Claim>> claims_;
};

}  // namespace holdfast
