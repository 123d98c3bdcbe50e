#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <holdfast/detail/sync/gate.hpp>
#include <holdfast/sync/several.hpp>
#include <optional>
#include <string>

namespace holdfast {
namespace detail {
class ManyWait;
}

/// The type of `one_shot`.
struct OneShot {
  explicit OneShot() = default;
};
/// Makes a `Signal` stay fired.
inline constexpr OneShot one_shot;

/// Something that happens, and that processes wait for. A signal wakes those that wait when it fires; a
/// one-shot signal also lets all pass that come later. It is a `Measured`, and also has `queue_length()` and
/// the statistics `queue()`.
class Signal : public detail::Gate {
 public:
  /// One that wakes only those that wait when it fires.
  Signal(Simulation& simulation, std::string name) : Gate{simulation, std::move(name)} {}
  /// One that stays fired.
  Signal(Simulation& simulation, std::string name, OneShot)
      : Gate{simulation, std::move(name)}, stays_{true} {}

  /// Does not stop the caller.
  void fire();
  /// Blocks until the signal fires.
  void wait() { wait(detail::no_deadline); }
  /// Likewise, but gives false if the deadline came first.
  bool wait(Within deadline);

  /// How often it has fired, which a reset of the statistics does not change.
  std::uint64_t times_fired() const {
    fires_.read();
    return times_fired_;
  }
  /// Whether it has ever fired.
  bool fired() const { return times_fired() != 0; }

 private:
  friend class detail::ManyWait;

  bool is_open() const noexcept { return stays_ && times_fired_ != 0; }

  std::uint64_t times_fired_ = 0;
  detail::Watchable fires_;
  bool stays_ = false;
};

/// What `wait_any` and `wait_all` wait for: a signal to fire, a process to end, or a predicate, as for the
/// untracked `wait_until`, to be true. It only refers to a signal or a predicate, which must outlive it.
class Awaited {
 public:
  /// The firing of `signal`.
  Awaited(Signal& signal) noexcept : signal_{&signal} {}
  /// The end of `process`.
  template <class T>
  Awaited(const Ref<T>& process) noexcept : process_{process} {}
  /// That `predicate` is true.
  template <std::predicate<> Predicate>
  Awaited(const Predicate& predicate) noexcept
      : predicate_{&predicate}, test_{[](const void* erased) {
          return static_cast<bool>((*static_cast<const Predicate*>(erased))());
        }} {}

 private:
  friend class detail::ManyWait;

  Signal* signal_ = nullptr;
  Ref<> process_;
  const void* predicate_ = nullptr;
  bool (*test_)(const void*) = nullptr;
};

/// Blocks until one of `things` has happened, and gives its index; of several, the first. Throws `Error` if
/// there are none, or for an empty handle.
std::size_t wait_any(detail::Several<Awaited> things);
/// Likewise, but gives nothing if the deadline came first.
std::optional<std::size_t> wait_any(detail::Several<Awaited> things, Within deadline);

/// Blocks until every signal has fired since the call, every process has ended, and every predicate is true.
void wait_all(detail::Several<Awaited> things);
/// Likewise, but gives false if the deadline came first.
bool wait_all(detail::Several<Awaited> things, Within deadline);

}  // namespace holdfast
