#pragma once

#include <optional>
#include <utility>

namespace holdfast {

/// How a request came out.
enum class Verdict {
  granted,
  expired,  ///< the deadline came first, or a `try_` call could not be met at once
  balked,   ///< the queue was full
};

/// The type of `or_balk`.
struct OrBalk {
  explicit OrBalk() = default;
};
/// In place of a deadline: wait as long as it takes, but come back empty-handed from a full queue.
inline constexpr OrBalk or_balk;

namespace detail {
[[noreturn]] void refuse_empty_attempt(Verdict verdict);
}

/// What a request got, if anything, and why not. It must be kept in a variable to be tested, as in
/// `if (auto bay = dock.acquire(hf::within(5)))`: a temporary would drop what it got at once.
template <class T>
class [[nodiscard]] Attempt {
 public:
  /// Has nothing, for that reason.
  explicit Attempt(Verdict failure) noexcept : verdict_{failure} {}
  /// Has what was granted, made from `arguments`.
  template <class... Arguments>
  explicit Attempt(std::in_place_t, Arguments&&... arguments)
      : value_{std::in_place, std::forward<Arguments>(arguments)...} {}

  ///@{
  /// How the request came out. It has a value, and is true, if it was granted.
  Verdict verdict() const& noexcept { return verdict_; }
  bool has_value() const& noexcept { return verdict_ == Verdict::granted; }
  bool expired() const& noexcept { return verdict_ == Verdict::expired; }
  bool balked() const& noexcept { return verdict_ == Verdict::balked; }
  explicit operator bool() const& noexcept { return has_value(); }
  ///@}

  Verdict verdict() const&& = delete;         // Keep the result in a variable: a temporary drops what it got.
  bool has_value() const&& = delete;          // Keep the result in a variable: a temporary drops what it got.
  bool expired() const&& = delete;            // Keep the result in a variable: a temporary drops what it got.
  bool balked() const&& = delete;             // Keep the result in a variable: a temporary drops what it got.
  explicit operator bool() const&& = delete;  // Keep the result in a variable: a temporary drops what it got.

  ///@{
  /// What was granted. Throws `Error` if nothing was.
  T& operator*() & { return checked(*this); }
  const T& operator*() const& { return checked(*this); }
  [[nodiscard]] T operator*() && { return std::move(checked(*this)); }
  T* operator->() { return &checked(*this); }
  const T* operator->() const { return &checked(*this); }
  ///@}

 private:
  template <class Self>
  static auto& checked(Self& self) {
    if (!self.value_) detail::refuse_empty_attempt(self.verdict_);
    return *self.value_;
  }

  std::optional<T> value_;
  Verdict verdict_ = Verdict::granted;
};

}  // namespace holdfast
