#pragma once

#include <holdfast/detail/base/pool.hpp>
#include <holdfast/detail/kernel/task.hpp>
#include <optional>
#include <string_view>
#include <utility>

namespace holdfast {

/// What `Simulation::schedule` may take first.
struct EventOptions {
  std::string_view name = {};  ///< shows on the chains and in traces
  int priority = 0;            ///< higher goes first
};

namespace detail {

struct EventRecord : Entry, EntryDetails, Pooled {
  EventRecord() noexcept : Entry{Kind::event} {}
  virtual ~EventRecord();
  virtual void fire() = 0;
  virtual void discard_callable() noexcept = 0;
};

template <class Callable>
struct CallableEvent final : EventRecord {
  explicit CallableEvent(Callable to_call) : callable{std::move(to_call)} {}
  void fire() override { (*callable)(); }
  void discard_callable() noexcept override { callable.reset(); }

  std::optional<Callable> callable;
};

}  // namespace detail

/// A nullable handle to a plain event. Dropping it does not cancel the event.
class Event {
 public:
  Event() = default;
  /// Another handle to the same event.
  Event(const Event& other) noexcept : Event{other.record_} {}
  /// Leaves `other` empty.
  Event(Event&& other) noexcept : record_{std::exchange(other.record_, nullptr)} {}
  /// Lets go of its event, without canceling it, and names that of `other`.
  Event& operator=(Event other) noexcept {
    std::swap(record_, other.record_);
    return *this;
  }
  ~Event() {
    if (record_ != nullptr) release(*record_);
  }

  /// Whether it is still to run.
  bool pending() const noexcept;
  /// When it is due. Empty unless it is pending.
  std::optional<double> time() const noexcept;
  /// Takes it off the chains. Gives false if it was not pending.
  bool cancel();

 private:
  friend class Simulation;
  friend class detail::Scheduler;

  explicit Event(detail::EventRecord* record) noexcept : record_{record} {
    if (record_ != nullptr) ++record_->references;
  }
  static void release(detail::EventRecord& record) noexcept;

  detail::EventRecord* record_ = nullptr;
};

}  // namespace holdfast
