#pragma once

#include <cstdint>
#include <holdfast/random/stream.hpp>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast {

/// A distribution as a value, to be kept or passed to a process, and drawn from with any stream. It has no
/// state, is cheap to copy, and can be shared by threads. Each maker takes the parameters of the `Stream`
/// function of its name, gives the same draws, and throws `Error` at once if a parameter is bad.
class Distribution {
 public:
  /// Makes the distribution that is always 0.
  Distribution() noexcept = default;
  /// Always `value`. A draw uses up no random number. Throws `Error` if `value` is not finite.
  static Distribution constant(double value);

  /// Any number between `low` and `high`, each as likely as any other.
  static Distribution uniform(double low, double high);
  /// The gaps between events that come at random, by their mean.
  static Distribution exponential(Mean mean);
  /// The gaps between events that come at random, by the events in a unit of time.
  static Distribution exponential(Rate rate);
  /// The normal distribution. Its draws can be negative.
  static Distribution normal(Mean mean, Sd sd);
  /// The part of a normal distribution from `low` to `high`. `mean` and `sd` are those before the cut.
  static Distribution truncated_normal(Mean mean, Sd sd, double low, double high = detail::infinity);
  /// The lognormal distribution whose draws have this mean and standard deviation.
  static Distribution lognormal(Mean mean, Sd sd);
  /// The lognormal distribution whose logarithm has this mean and standard deviation.
  static Distribution lognormal(LogMean log_mean, LogSd log_sd);
  /// The triangular distribution with this least, most likely and greatest value.
  static Distribution triangular(double low, Mode mode, double high);
  /// The PERT distribution with this least, most likely and greatest value.
  static Distribution pert(double low, Mode mode, double high);
  /// The beta distribution with the shapes `alpha` and `beta`, stretched to run from `low` to `high`.
  static Distribution beta(double alpha, double beta, double low = 0, double high = 1);
  /// The gamma distribution with the mean shape * scale.
  static Distribution gamma(Shape shape, Scale scale);
  /// The gamma distribution with the mean shape / rate.
  static Distribution gamma(Shape shape, Rate rate);
  /// The gamma distribution with this shape and mean.
  static Distribution gamma(Shape shape, Mean mean);
  /// The sum of equal exponential `stages`. `mean` is that of the sum.
  static Distribution erlang(std::int64_t stages, Mean mean);
  /// The Weibull distribution, which is often used for a time to failure.
  static Distribution weibull(Shape shape, Scale scale);
  /// 1 with `probability`, and otherwise 0.
  static Distribution bernoulli(double probability);
  /// The whole numbers from `low` to `high`, both included, each as likely as any other.
  static Distribution integer(std::int64_t low, std::int64_t high);
  /// The number of events in a period, when they come at random.
  static Distribution poisson(Mean mean);
  /// The number of successes in `trials`.
  static Distribution binomial(std::int64_t trials, double probability);
  /// The number of failures before the first success.
  static Distribution geometric(double probability);

  /// One of `values`, with a probability in proportion to the weight at the same index. Throws `Error` unless
  /// there is a weight for each value, all are finite, no weight is negative and their sum is above 0.
  static Distribution discrete(std::vector<double> values, std::vector<double> weights);
  /// One of the `observations`, each as likely as any other. Throws `Error` if there are none, or if one is
  /// not finite.
  static Distribution resampled(std::vector<double> observations);
  /// Anything from the least to the greatest of the `observations`: each gap between neighbors is as likely
  /// as any other, and uniform within. Throws as `resampled` does.
  static Distribution empirical(std::vector<double> observations);

  /// Does not compile, since a bare number does not say which parameter it is. Write `hf::mean(10)` or
  /// `hf::rate(0.1)`.
  template <detail::AnyBare T>
  static Distribution exponential(T) {
    return constant(detail::unnamed_parameter<T>());
  }
  /// Does not compile, since a bare number does not say which parameter it is. Write `hf::mean(14),
  /// hf::sd(3)`.
  template <class T, class U>
    requires detail::AnyBare<T, U>
  static Distribution normal(T, U) {
    return constant(detail::unnamed_parameter<T, U>());
  }
  /// Does not compile, since the fraction of a bound would be cut off in silence.
  template <class T, class U>
    requires detail::AnyFractional<T, U>
  static Distribution integer(T low, U high) = delete;
  /// Does not compile: the number of trials is a whole number.
  static Distribution binomial(detail::AnyFractional auto trials, double probability) = delete;
  /// Does not compile: the number of stages is a whole number. For any other shape, use `gamma`.
  static Distribution erlang(detail::AnyFractional auto stages, Mean mean) = delete;

  /// Reads a maker's name with its named arguments, as in "lognormal(mean=5, sd=2)". Bounds and modes may go
  /// without names, as in "triangular(2, 3, 7)", and a number alone is a constant. Any distribution also
  /// takes `shift` and `zeros`, for `shifted` and `with_zeros`. Throws `Error` that says what to write.
  static Distribution from_text(std::string_view text);

  /// The same draws plus `origin`, as for a job that takes at least that long. Throws `Error` unless it is
  /// finite.
  [[nodiscard]] Distribution shifted(double origin) const;
  /// 0 with probability `share`, and otherwise a draw of this. Every draw uses one more random number. Throws
  /// `Error` unless `share` is from 0 to 1.
  [[nodiscard]] Distribution with_zeros(double share) const;

  /// Gives the next draw from `stream`. Never blocks.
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
  template <class Change>
  Distribution changed(Change change, double mean, const char* pattern, double shown) const;

  std::shared_ptr<const Law> law_;  // null for a constant
  double mean_ = 0;
};

}  // namespace holdfast
