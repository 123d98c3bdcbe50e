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
/// Every draw throws `Error` at a bad parameter, and then uses up nothing.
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
  Stream& operator=(Stream&& other) noexcept;
  Stream(const Stream&) = delete;  // A copy would repeat the draws: pass or capture a stream by reference.
  Stream& operator=(const Stream&) = delete;

  /// Between 0 and 1, and never either.
  double uniform() { return fast() ? engine_.uniform() : number_to_invert(); }
  /// Between `low` and `high`.
  double uniform(double low, double high) {
    detail::require_bounds("uniform", low, high);
    return low + (high - low) * uniform();
  }

  /// The gap between events that come at random.
  double exponential(Mean mean) {
    detail::require_positive("exponential: the mean", mean.value);
    return mean.value * standard_exponential();
  }
  double exponential(Rate rate) {
    detail::require_positive("exponential: the rate", rate.value);
    return standard_exponential() / rate.value;
  }

  /// Can be negative; for a duration see `truncated_normal`.
  double normal(Mean mean, Sd sd) {
    detail::require_finite("normal: the mean", mean.value);
    detail::require_not_negative("normal: the standard deviation", sd.value);
    return mean.value + sd.value * standard_normal();
  }
  /// A normal draw, given that it is from `low` to `high`. `mean` and `sd` are those before the cut.
  double truncated_normal(Mean mean, Sd sd, double low, double high = detail::infinity);
  /// By the mean and deviation of the draws, or of their logarithm.
  double lognormal(Mean mean, Sd sd);
  double lognormal(LogMean log_mean, LogSd log_sd);

  /// From a least, a most likely and a greatest value. PERT has the mean (low + 4 mode + high) / 6.
  double triangular(double low, Mode mode, double high);
  double pert(double low, Mode mode, double high);
  /// With shapes `alpha` and `beta`, stretched to run from `low` to `high`.
  double beta(double alpha, double beta, double low = 0, double high = 1);

  /// The mean is shape * scale, or shape / rate.
  double gamma(Shape shape, Scale scale);
  double gamma(Shape shape, Rate rate);
  double gamma(Shape shape, Mean mean);
  /// The sum of `stages` equal exponential stages; `mean` is that of the sum.
  double erlang(std::int64_t stages, Mean mean);
  /// Exceeds x with probability exp(-(x / scale)^shape).
  double weibull(Shape shape, Scale scale);

  /// True with `probability`.
  bool bernoulli(double probability) {
    detail::require_probability("bernoulli: the probability", probability);
    return uniform() < probability;
  }
  /// A whole number from `low` to `high`, both included.
  std::int64_t integer(std::int64_t low, std::int64_t high);
  /// An index into `weights`, with a probability in proportion to the weight there.
  std::size_t discrete(std::span<const double> weights);
  std::size_t discrete(std::initializer_list<double> weights) {
    return discrete(std::span{weights.begin(), weights.size()});
  }
  /// The number of events in a period, when they come at random.
  std::int64_t poisson(Mean mean);
  /// The number of successes in `trials`.
  std::int64_t binomial(std::int64_t trials, double probability);
  /// The number of failures before the first success, so 0 or more.
  std::int64_t geometric(double probability);

  /// Bare numbers do not compile here, and the compiler's message says what to write.
  template <detail::AnyBare T>
  double exponential(T) {
    return detail::unnamed_parameter<T>();
  }
  template <class T, class U>
    requires detail::AnyBare<T, U>
  double normal(T, U) {
    return detail::unnamed_parameter<T, U>();
  }
  /// Nor does a fraction, which would be cut off in silence, where a whole number belongs.
  template <class T, class U>
    requires detail::AnyFractional<T, U>
  std::int64_t integer(T low, U high) = delete;
  std::int64_t binomial(detail::AnyFractional auto trials, double probability) = delete;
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
