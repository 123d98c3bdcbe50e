#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <holdfast/random/distribution.hpp>
#include <numeric>
#include <utility>
#include "random/truncated_normal.hpp"
#include "random/weights.hpp"

namespace holdfast {
namespace {

// The sum of `values`, which must be finite and at least one.
double checked_sum(const char* distribution, const std::vector<double>& values) {
  if (values.empty()) throw Error{fmt::format("{}: there must be at least one value", distribution)};
  for (const double value : values) {
    if (!std::isfinite(value))
      throw Error{fmt::format("{}: each value must be finite, not {}", distribution, value)};
  }
  return std::accumulate(values.begin(), values.end(), 0.0);
}

}  // namespace

// The description is formatted only when asked for, since a model makes its distributions in every run.
template <class Draw, class... Shown>
Distribution Distribution::make(Draw draw, double mean, const char* pattern, Shown... shown) {
  struct Made final : Law {
    Made(Draw&& how, const char* text, std::array<double, 4> numbers)
        : how_{std::move(how)}, text_{text}, numbers_{numbers} {}
    double draw(Stream& stream) const override { return static_cast<double>(how_(stream)); }
    std::string description() const override {
      return fmt::format(fmt::runtime(text_), numbers_[0], numbers_[1], numbers_[2], numbers_[3]);
    }

    Draw how_;
    const char* text_;
    std::array<double, 4> numbers_;
  };
  // A trial draw checks the parameters, so the rules and their messages are written once, in Stream.
  Stream trial{Seed{}, ""};
  draw(trial);

  Distribution made;
  made.law_.reset(new Made{std::move(draw), pattern, {static_cast<double>(shown)...}});
  made.mean_ = mean;
  return made;
}

std::string Distribution::description() const {
  return law_ ? law_->description() : fmt::format("constant({:g})", mean_);
}

Distribution Distribution::constant(double value) {
  detail::require_finite("constant: the value", value);
  Distribution made;
  made.mean_ = value;
  return made;
}

Distribution Distribution::uniform(double low, double high) {
  return make([=](Stream& s) { return s.uniform(low, high); }, (low + high) / 2, "uniform({:g} to {:g})", low,
              high);
}

Distribution Distribution::exponential(Mean mean) {
  return make([=](Stream& s) { return s.exponential(mean); }, mean.value, "exponential(mean {:g})",
              mean.value);
}

Distribution Distribution::exponential(Rate rate) {
  return make([=](Stream& s) { return s.exponential(rate); }, 1 / rate.value, "exponential(rate {:g})",
              rate.value);
}

Distribution Distribution::normal(Mean mean, Sd sd) {
  return make([=](Stream& s) { return s.normal(mean, sd); }, mean.value, "normal(mean {:g}, sd {:g})",
              mean.value, sd.value);
}

Distribution Distribution::truncated_normal(Mean mean, Sd sd, double low, double high) {
  Distribution made = make([=](Stream& s) { return s.truncated_normal(mean, sd, low, high); }, mean.value,
                           std::isinf(high) ? "normal(mean {:g}, sd {:g}), at least {:g}"
                                            : "normal(mean {:g}, sd {:g}), from {:g} to {:g}",
                           mean.value, sd.value, low, high);
  if (sd.value > 0 && low < high) {
    const detail::TruncatedNormal cut{(low - mean.value) / sd.value, (high - mean.value) / sd.value};
    made.mean_ += sd.value * cut.mean();
  }
  made.mean_ = std::clamp(made.mean_, low, high);
  return made;
}

Distribution Distribution::lognormal(Mean mean, Sd sd) {
  return make([=](Stream& s) { return s.lognormal(mean, sd); }, mean.value, "lognormal(mean {:g}, sd {:g})",
              mean.value, sd.value);
}

Distribution Distribution::lognormal(LogMean log_mean, LogSd log_sd) {
  return make([=](Stream& s) { return s.lognormal(log_mean, log_sd); },
              std::exp(log_mean.value + log_sd.value * log_sd.value / 2),
              "lognormal(log mean {:g}, log sd {:g})", log_mean.value, log_sd.value);
}

Distribution Distribution::triangular(double low, Mode mode, double high) {
  return make([=](Stream& s) { return s.triangular(low, mode, high); }, (low + mode.value + high) / 3,
              "triangular({:g} to {:g}, mode {:g})", low, high, mode.value);
}

Distribution Distribution::pert(double low, Mode mode, double high) {
  return make([=](Stream& s) { return s.pert(low, mode, high); }, (low + 4 * mode.value + high) / 6,
              "PERT({:g} to {:g}, mode {:g})", low, high, mode.value);
}

Distribution Distribution::beta(double alpha, double beta, double low, double high) {
  return make([=](Stream& s) { return s.beta(alpha, beta, low, high); },
              low + (high - low) * alpha / (alpha + beta), "beta(alpha {:g}, beta {:g}, {:g} to {:g})", alpha,
              beta, low, high);
}

Distribution Distribution::gamma(Shape shape, Scale scale) {
  return make([=](Stream& s) { return s.gamma(shape, scale); }, shape.value * scale.value,
              "gamma(shape {:g}, scale {:g})", shape.value, scale.value);
}

Distribution Distribution::gamma(Shape shape, Rate rate) {
  return make([=](Stream& s) { return s.gamma(shape, rate); }, shape.value / rate.value,
              "gamma(shape {:g}, rate {:g})", shape.value, rate.value);
}

Distribution Distribution::gamma(Shape shape, Mean mean) {
  return make([=](Stream& s) { return s.gamma(shape, mean); }, mean.value, "gamma(shape {:g}, mean {:g})",
              shape.value, mean.value);
}

Distribution Distribution::erlang(std::int64_t stages, Mean mean) {
  return make([=](Stream& s) { return s.erlang(stages, mean); }, mean.value, "Erlang(stages {}, mean {:g})",
              stages, mean.value);
}

Distribution Distribution::weibull(Shape shape, Scale scale) {
  return make([=](Stream& s) { return s.weibull(shape, scale); },
              scale.value * std::tgamma(1 + 1 / shape.value), "Weibull(shape {:g}, scale {:g})", shape.value,
              scale.value);
}

Distribution Distribution::bernoulli(double probability) {
  return make([=](Stream& s) { return s.bernoulli(probability); }, probability, "Bernoulli(probability {:g})",
              probability);
}

Distribution Distribution::integer(std::int64_t low, std::int64_t high) {
  return make([=](Stream& s) { return s.integer(low, high); },
              (static_cast<double>(low) + static_cast<double>(high)) / 2, "integer({} to {})", low, high);
}

Distribution Distribution::poisson(Mean mean) {
  return make([=](Stream& s) { return s.poisson(mean); }, mean.value, "Poisson(mean {:g})", mean.value);
}

Distribution Distribution::binomial(std::int64_t trials, double probability) {
  return make([=](Stream& s) { return s.binomial(trials, probability); },
              static_cast<double>(trials) * probability, "binomial(trials {}, probability {:g})", trials,
              probability);
}

Distribution Distribution::geometric(double probability) {
  return make([=](Stream& s) { return s.geometric(probability); }, (1 - probability) / probability,
              "geometric(probability {:g})", probability);
}

Distribution Distribution::discrete(std::vector<double> values, std::vector<double> weights) {
  const std::size_t size = values.size();
  checked_sum("discrete", values);
  if (weights.size() != size) {
    throw Error{
        fmt::format("discrete: there are {} values but {} weights; give one for each", size, weights.size())};
  }
  const double total = detail::total_weight(weights);
  const double mean = std::inner_product(values.begin(), values.end(), weights.begin(), 0.0) / total;
  std::partial_sum(weights.begin(), weights.end(), weights.begin());
  auto draw = [values = std::move(values), cumulative = std::move(weights), total](Stream& s) {
    const double target = total * s.uniform();
    const auto found = std::partition_point(cumulative.begin(), cumulative.end(),
                                            [&](double sum) { return sum <= target && sum < total; });
    return values[found - cumulative.begin()];
  };
  return make(std::move(draw), mean, "discrete({} values, mean {:g})", size, mean);
}

Distribution Distribution::resampled(std::vector<double> observations) {
  const auto size = std::ssize(observations);
  const double mean = checked_sum("resampled", observations) / static_cast<double>(size);
  std::sort(observations.begin(), observations.end());  // so that antithetic draws oppose each other
  auto draw = [sorted = std::move(observations), size](Stream& s) { return sorted[s.integer(0, size - 1)]; };
  return make(std::move(draw), mean, "resampled({} observations, mean {:g})", size, mean);
}

Distribution Distribution::empirical(std::vector<double> observations) {
  const double sum = checked_sum("empirical", observations);
  if (observations.size() == 1) return constant(sum);
  std::sort(observations.begin(), observations.end());
  const auto gaps = static_cast<double>(observations.size() - 1);
  const double mean = (sum - (observations.front() + observations.back()) / 2) / gaps;
  auto draw = [sorted = std::move(observations), gaps](Stream& s) {
    const double place = gaps * s.uniform();
    const auto gap = static_cast<std::size_t>(place);
    return std::lerp(sorted[gap], sorted[gap + 1], place - static_cast<double>(gap));
  };
  return make(std::move(draw), mean, "empirical({} observations, mean {:g})", gaps + 1, mean);
}

}  // namespace holdfast
