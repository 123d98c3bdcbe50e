#pragma once

#include <cstdint>
#include <holdfast/random/stream.hpp>
#include <memory>
#include <string>
#include <vector>

namespace holdfast {

/// A distribution as a value, to be kept or passed to a process, and drawn from with any stream. It has no
/// state, is cheap to copy, and can be shared by threads. Each maker takes the parameters of the `Stream`
/// function of its name, gives the same draws, and throws `Error` at once if a parameter is bad.
class Distribution {
 public:
  /// Always 0.
  Distribution() noexcept = default;
  /// Always `value`. A draw uses up no random number.
  static Distribution constant(double value);

  static Distribution uniform(double low, double high);
  static Distribution exponential(Mean mean);
  static Distribution exponential(Rate rate);
  static Distribution normal(Mean mean, Sd sd);
  static Distribution truncated_normal(Mean mean, Sd sd, double low, double high = detail::infinity);
  static Distribution lognormal(Mean mean, Sd sd);
  static Distribution lognormal(LogMean log_mean, LogSd log_sd);
  static Distribution triangular(double low, Mode mode, double high);
  static Distribution pert(double low, Mode mode, double high);
  static Distribution beta(double alpha, double beta, double low = 0, double high = 1);
  static Distribution gamma(Shape shape, Scale scale);
  static Distribution gamma(Shape shape, Rate rate);
  static Distribution gamma(Shape shape, Mean mean);
  static Distribution erlang(std::int64_t stages, Mean mean);
  static Distribution weibull(Shape shape, Scale scale);
  static Distribution bernoulli(double probability);
  static Distribution integer(std::int64_t low, std::int64_t high);
  static Distribution poisson(Mean mean);
  static Distribution binomial(std::int64_t trials, double probability);
  static Distribution geometric(double probability);

  /// One of `values`, with a probability in proportion to its place in `weights`.
  static Distribution discrete(std::vector<double> values, std::vector<double> weights);
  /// One of the `observations`, each as likely as any other.
  static Distribution resampled(std::vector<double> observations);
  /// Anything from the least to the greatest of the `observations`: each gap between neighbors is as likely
  /// as any other, and uniform within.
  static Distribution empirical(std::vector<double> observations);

  /// As with a stream, bare numbers and misplaced fractions do not compile.
  template <detail::AnyBare T>
  static Distribution exponential(T) {
    return constant(detail::unnamed_parameter<T>());
  }
  template <class T, class U>
    requires detail::AnyBare<T, U>
  static Distribution normal(T, U) {
    return constant(detail::unnamed_parameter<T, U>());
  }
  template <class T, class U>
    requires detail::AnyFractional<T, U>
  static Distribution integer(T low, U high) = delete;
  static Distribution binomial(detail::AnyFractional auto trials, double probability) = delete;
  static Distribution erlang(detail::AnyFractional auto stages, Mean mean) = delete;

  /// The next draw from `stream`.
  double draw(Stream& stream) const { return law_ ? law_->draw(stream) : mean_; }
  /// The mean of the draws, by theory.
  double mean() const noexcept { return mean_; }
  /// For a report: "exponential(mean 10)".
  std::string description() const;

 private:
  struct Law {
    virtual ~Law() = default;
    virtual double draw(Stream& stream) const = 0;
    virtual std::string description() const = 0;
  };

  template <class Draw, class... Shown>
  static Distribution make(Draw draw, double mean, const char* pattern, Shown... shown);

  std::shared_ptr<const Law> law_;  // null for a constant
  double mean_ = 0;
};

}  // namespace holdfast
