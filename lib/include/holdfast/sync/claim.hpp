#pragma once

#include <concepts>
#include <cstddef>
#include <holdfast/detail/base/pool.hpp>
#include <holdfast/kernel/ref.hpp>
#include <holdfast/sync/demand.hpp>
#include <string_view>
#include <utility>
#include <vector>

namespace holdfast {

class Pool;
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
  /// Holds nothing.
  Claim() = default;
  /// For the library alone.
  explicit Claim(detail::Holding* holding) noexcept;
  /// Leaves `other` with nothing.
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

  /// Gives back the `units` with the highest numbers, and keeps the rest. Does not stop the caller. Throws
  /// `Error` for less than 1, or more than it has.
  void release_part(int units);
  /// A fraction would be cut off in silence.
  void release_part(std::floating_point auto) = delete;  // Units are whole: give an int.

  /// Holds for `duration`, divided by the speed of a pool's unit. If the units are lost meanwhile, it fares
  /// as a job of `use`, and unless the claim is quiet returns with it held. If they were lost before, it
  /// first waits to have them again, so `work(0)` regains them. Throws `Error` if the claim was released.
  void work(double duration, IfPreempted if_preempted = IfPreempted::resume);

  /// Says what the units do from now: "working", as at first, "blocked", "setup", or a state of the model's
  /// own. The resource then reports its states. Throws `Error` for any other name, or if it was released.
  void set_state(std::string_view state);

  /// Gives the claim a priority of its own, by which it is displaced and next queues. Throws `Error` if it
  /// was released.
  void set_priority(int priority);
  /// A fraction would be cut off in silence.
  void set_priority(std::floating_point auto) = delete;  // Priorities are whole.

  /// Makes it the claim of `process`, or with `nullptr` nobody's. Throws `Error` if that process has ended.
  void hand_to(detail::Target process);

  /// False once it is released or preempted.
  bool held() const;
  /// How many units it has.
  int count() const;
  /// The numbers of those units, counted from 1; a claim gets the lowest that are free.
  std::vector<int> units() const;
  /// The first of them. Throws `Error` unless it is held.
  int unit() const;
  /// Their resource; for a claim on a pool, the `Unit`. Throws `Error` unless it is held.
  Resource& resource() const;

 private:
  friend class Claims;
  friend class Pool;

  /// The resource that it holds units of, or was displaced from.
  Resource& home() const;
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
  /// Has no claims.
  Claims() = default;
  /// Leaves `other` with none.
  Claims(Claims&& other) noexcept : claims_{std::move(other.claims_)} { moved(); }
  /// Releases what this held before.
  Claims& operator=(Claims&& other) noexcept;

  ///@{
  /// As that of `Claim`, for each that is still held.
  void release();
  void hand_to(detail::Target process);
  ///@}

  /// How many claims there are, held or not.
  std::size_t size() const noexcept { return claims_.size(); }
  ///@{
  /// The claim at `index`, counted from 0. Throws `Error` if there is none.
  Claim& operator[](std::size_t index) { return claims_[checked(index)]; }
  const Claim& operator[](std::size_t index) const { return claims_[checked(index)]; }
  ///@}
  ///@{
  /// For a loop over the claims.
  auto begin() noexcept { return claims_.begin(); }
  auto end() noexcept { return claims_.end(); }
  auto begin() const noexcept { return claims_.begin(); }
  auto end() const noexcept { return claims_.end(); }
  ///@}

 private:
  friend class detail::JointWait;

  void moved() noexcept;
  std::size_t checked(std::size_t index) const;

  std::vector<Claim, detail::PoolAllocator<Claim>> claims_;
};

}  // namespace holdfast
