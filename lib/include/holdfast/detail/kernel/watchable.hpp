#pragma once

namespace holdfast::detail {

class Condition;
class Watchable;

/// The condition whose predicate this thread is testing, if any.
[[gnu::tls_model("initial-exec")]] extern thread_local constinit Condition* condition_under_test;

/// Says that a condition read a watchable when it was last tested.
struct Subscription {
  void cancel() noexcept {
    if (pointer_to_this == nullptr) return;
    *pointer_to_this = next;
    if (next != nullptr) next->pointer_to_this = pointer_to_this;
    pointer_to_this = nullptr;
  }

  Subscription* next = nullptr;
  Subscription** pointer_to_this = nullptr;
  Condition* condition = nullptr;
};

/// State that tracked predicates may read. Its owner calls `read` in every getter and `changed` after every
/// change.
class Watchable {
 public:
  Watchable() = default;
  Watchable(const Watchable&) = delete;
  Watchable& operator=(const Watchable&) = delete;
  ~Watchable() {
    while (first_ != nullptr) first_->cancel();
  }

  void read() const {
    if (condition_under_test != nullptr) subscribe();
  }
  bool watched() const noexcept { return first_ != nullptr; }
  void changed() noexcept {
    if (watched()) notify();
  }

 private:
  void subscribe() const;
  void notify() noexcept;

  mutable Subscription* first_ = nullptr;
  mutable const void* latest_reader_ = nullptr;  // its process, only ever prefetched
};

/// For a getter whose value changes without notice: a predicate that calls it is tested at every scan.
void read_unwatchable() noexcept;

[[noreturn]] void refuse_in_predicate(const char* call);

/// Predicates are tested any number of times, so they must not change the model.
inline void check_not_in_predicate(const char* call) {
  if (condition_under_test != nullptr) [[unlikely]] {
    refuse_in_predicate(call);
  }
}

}  // namespace holdfast::detail
