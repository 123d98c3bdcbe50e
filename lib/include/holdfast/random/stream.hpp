#pragma once

#include <cstddef>
#include <cstdint>
#include <holdfast/base/seed.hpp>
#include <holdfast/detail/random/engine.hpp>
#include <holdfast/detail/random/require.hpp>
#include <holdfast/detail/random/ziggurat.hpp>
#include <holdfast/random/generator.hpp>
#include <holdfast/random/parameters.hpp>
#include <initializer_list>
#include <span>
#include <string_view>

namespace holdfast {

/// A sequence of random draws, decided by a seed and a name alone. Give each source of chance its own.
///
/// No draw blocks. Each throws `Error` if a parameter is not finite or is outside the range that its comment
/// gives, and then uses up no random number.
///
/// In an antithetic pair, or with a generator of your own, each draw is by inversion of exactly one number.
class Stream {
 public:
  /// The stream `name` of a simulation. Throws `Error` if the simulation already has one of that name.
  Stream(Simulation& simulation, std::string_view name)
      : Stream{detail::claim_stream(simulation, name), name} {}
  /// The stream `name` of `seed`, apart from any simulation. In a study it is the same in every replication.
  Stream(const Seed& seed, std::string_view name) noexcept;
  /// Draws from `generator`, which must outlive the stream. Several streams may share one.
  explicit Stream(Generator& generator, Antithetic half = Antithetic::no) noexcept;

  /// The draws go with the move; drawing from what is left behind throws `Error`.
  Stream(Stream&& other) noexcept;
  /// Takes over the draws of `other`, in the same way.
  Stream& operator=(Stream&& other) noexcept;
  /// A copy would repeat the draws: pass or capture a stream by reference.
  Stream(const Stream&) = delete;
  /// A stream cannot be copied by assignment either.
  Stream& operator=(const Stream&) = delete;

  /// Draws a number between 0 and 1, and never either.
  double uniform() { return fast() ? engine_.uniform() : number_to_invert(); }
  /// Draws a number between `low` and `high`. `low` must not be above `high`.
  double uniform(double low, double high) {
    detail::require_bounds("uniform", low, high);
    return low + (high - low) * uniform();
  }

  /// Draws the gap between events that come at random. The mean must be above 0.
  double exponential(Mean mean) {
    detail::require_positive("exponential: the mean", mean.value);
    return mean.value * standard_exponential();
  }
  /// Draws the gap between events that come at random, at a `rate` above 0. The mean is 1 / rate.
  double exponential(Rate rate) {
    detail::require_positive("exponential: the rate", rate.value);
    return standard_exponential() / rate.value;
  }

  /// Draws from a normal distribution; `sd` must be at least 0. The draw can be negative, so for a duration
  /// use `truncated_normal`.
  double normal(Mean mean, Sd sd) {
    detail::require_finite("normal: the mean", mean.value);
    detail::require_not_negative("normal: the standard deviation", sd.value);
    return mean.value + sd.value * standard_normal();
  }
  /// Draws from a normal distribution, given that the draw is from `low` to `high`. `mean` and `sd` are those
  /// before the cut. A bound may be infinite, and the range must come within 35 deviations of the mean.
  double truncated_normal(Mean mean, Sd sd, double low, double high = detail::infinity);
  /// Draws from the lognormal distribution whose draws have this `mean` (above 0) and `sd` (at least 0).
  double lognormal(Mean mean, Sd sd);
  /// Draws a number whose natural logarithm is normal, with `log_mean` and `log_sd` (at least 0).
  double lognormal(LogMean log_mean, LogSd log_sd);

  /// Draws from a triangular distribution: its least, most likely and greatest value, which must be in that
  /// order. The mean is (low + mode + high) / 3.
  double triangular(double low, Mode mode, double high);
  /// Draws from a PERT distribution, which takes the same values as `triangular` but keeps closer to the
  /// mode. The mean is (low + 4 mode + high) / 6.
  double pert(double low, Mode mode, double high);
  /// Draws from a beta distribution, stretched to run from `low` to `high`. The shapes `alpha` and `beta`
  /// must be above 0 and at most 1e9.
  double beta(double alpha, double beta, double low = 0, double high = 1);

  /// Draws from the gamma distribution with the mean shape * scale. Both must be above 0, and the shape at
  /// most 1e9.
  double gamma(Shape shape, Scale scale);
  /// Draws from the gamma distribution with the mean shape / rate. The rate must be above 0.
  double gamma(Shape shape, Rate rate);
  /// Draws from the gamma distribution with this `shape` and `mean`. The mean must be above 0.
  double gamma(Shape shape, Mean mean);
  /// Draws the sum of 1 to 1e9 equal exponential `stages`. `mean` is that of the sum, and must be above 0.
  double erlang(std::int64_t stages, Mean mean);
  /// Draws a number that exceeds x with probability exp(-(x / scale)^shape), such as a time to failure. Both
  /// parameters must be above 0.
  double weibull(Shape shape, Scale scale);

  /// Gives true with a `probability` from 0 to 1.
  bool bernoulli(double probability) {
    detail::require_probability("bernoulli: the probability", probability);
    return uniform() < probability;
  }
  /// Draws a whole number from `low` to `high`, both included. `low` must not be above `high`.
  std::int64_t integer(std::int64_t low, std::int64_t high);
  /// Draws an index into `weights`, with a probability in proportion to the weight there. No weight may be
  /// negative, and their sum must be above 0.
  std::size_t discrete(std::span<const double> weights);
  /// The same for weights in braces, as in `discrete({5, 3, 2})`.
  std::size_t discrete(std::initializer_list<double> weights) {
    return discrete(std::span{weights.begin(), weights.size()});
  }
  /// Draws the number of events in a period, when they come at random. The mean must be from 0 to 1e9.
  std::int64_t poisson(Mean mean);
  /// Draws the number of successes in 0 to 1e9 `trials`, each with a `probability` from 0 to 1.
  std::int64_t binomial(std::int64_t trials, double probability);
  /// Draws the number of failures before the first success, so 0 or more. The `probability` of a success must
  /// be from 1e-16 to 1.
  std::int64_t geometric(double probability);

  /// Does not compile, since a bare number does not say which parameter it is. Write `hf::mean(10)` or
  /// `hf::rate(0.1)`.
  template <detail::AnyBare T>
  double exponential(T) {
    return detail::unnamed_parameter<T>();
  }
  /// Does not compile, since a bare number does not say which parameter it is. Write `hf::mean(14),
  /// hf::sd(3)`.
  template <class T, class U>
    requires detail::AnyBare<T, U>
  double normal(T, U) {
    return detail::unnamed_parameter<T, U>();
  }
  /// Does not compile, since the fraction of a bound would be cut off in silence.
  template <class T, class U>
    requires detail::AnyFractional<T, U>
  std::int64_t integer(T low, U high) = delete;
  /// Does not compile: the number of trials is a whole number.
  std::int64_t binomial(detail::AnyFractional auto trials, double probability) = delete;
  /// Does not compile: the number of stages is a whole number. For any other shape, use `gamma`.
  double erlang(detail::AnyFractional auto stages, Mean mean) = delete;

 private:
  enum class Method : unsigned char { fastest, inversion, mirrored_inversion, moved_from };

  bool fast() const noexcept { return __builtin_expect(method_ == Method::fastest, 1); }
  double standard_exponential() {
    return fast() ? detail::standard_exponential(engine_) : inverted_exponential();
  }
  double standard_normal() { return fast() ? detail::standard_normal(engine_) : inverted_normal(); }
  double standard_gamma(double shape);
  double standard_beta(double alpha, double beta);
  double number_to_invert();
  double inverted_exponential();
  double inverted_normal();

  detail::Engine engine_;
  Generator* generator_ = nullptr;
  Method method_;
};

}  // namespace holdfast
