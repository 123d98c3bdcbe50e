#pragma once

#include <type_traits>
#include <utility>

namespace holdfast {

template <class Signature>
class Callback;

/// Owns a callable, or stands for a fixed number. Unlike `std::function` it takes one that can only be moved,
/// such as a lambda with a `Claim`, and costs a model no heavy header.
template <class Result, class... Arguments>
class Callback<Result(Arguments...)> {
 public:
  Callback() = default;
  /// Takes over `callable`.
  template <class Callable>
    requires(!std::is_same_v<Callable, Callback> && std::is_invocable_r_v<Result, Callable&, Arguments...>)
  Callback(Callable callable) : target_{new TargetOf<Callable>{std::move(callable)}} {}
  /// Always gives `number`.
  Callback(double number)
    requires std::is_same_v<Result, double>
      : Callback{[number](Arguments...) { return number; }} {}
  /// Leaves `other` empty.
  Callback(Callback&& other) noexcept : target_{std::exchange(other.target_, nullptr)} {}
  /// Drops what it had before.
  Callback& operator=(Callback other) noexcept {
    std::swap(target_, other.target_);
    return *this;
  }
  ~Callback() { delete target_; }

  /// Whether it has nothing to call.
  bool empty() const noexcept { return target_ == nullptr; }
  /// Calls it. It must not be empty.
  Result operator()(Arguments... arguments) const { return target_->call(arguments...); }

 private:
  struct Target {
    virtual ~Target() = default;
    virtual Result call(Arguments... arguments) = 0;
  };
  template <class Callable>
  struct TargetOf final : Target {
    explicit TargetOf(Callable&& to_call) : callable{std::move(to_call)} {}
    Result call(Arguments... arguments) override { return static_cast<Result>(callable(arguments...)); }
    Callable callable;
  };

  Target* target_ = nullptr;
};

}  // namespace holdfast
