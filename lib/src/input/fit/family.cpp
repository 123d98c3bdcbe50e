#include "input/fit/family.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include "input/fit/numerics.hpp"

namespace holdfast::detail::fit {
namespace {

const char* any_values(const Sample& /*sample*/) { return nullptr; }

const char* unless_negative(const Sample& sample) { return sample.min < 0 ? "a value is negative" : nullptr; }

const char* if_positive(const Sample& sample) {
  return sample.min == 0 ? "a value is 0" : unless_negative(sample);
}

// Past a shape of a million the incomplete gamma and beta functions lose accuracy, and the normal will do.
const char* if_positive_and_spread(const Sample& sample) {
  return sample.sd < 1e-3 * sample.mean ? "the values vary too little" : if_positive(sample);
}

const char* if_fractions(const Sample& sample) {
  return sample.min <= 0 || sample.max >= 1 ? "not all values are between 0 and 1"
                                            : if_positive_and_spread(sample);
}

const char* if_cut_matters(const Sample& sample) {
  if (sample.min < 0) return unless_negative(sample);
  if (sample.sd >= sample.mean) return "the values vary too much";
  return sample.mean > 8 * sample.sd ? "so far from 0 it equals the normal" : nullptr;
}

double triangular_cdf(const Parameters& parameters, double x) {
  const auto [low, mode, high] = parameters;
  if (x <= low) return 0;
  if (x >= high) return 1;
  if (x <= mode) return (x - low) / (high - low) * (x - low) / (mode - low);
  return 1 - (high - x) / (high - low) * (high - x) / (high - mode);
}

double pert_cdf(const Parameters& parameters, double x) {
  const auto [low, mode, high] = parameters;
  const double share = (mode - low) / (high - low);
  return beta_cdf(1 + 4 * share, 5 - 4 * share, (x - low) / (high - low));
}

using P = const Parameters&;

constexpr std::array<Family, 11> all_families{{
    {"exponential", 1, "hf::mean({0})", [](P p) { return Distribution::exponential(Mean{p[0]}); },
     unless_negative, estimate_exponential, [](P p, double x) { return -std::expm1(-x / p[0]); }},

    {"erlang", 2, "{0}, hf::mean({1})",
     [](P p) { return Distribution::erlang(std::llround(p[0]), Mean{p[1]}); }, if_positive_and_spread,
     estimate_erlang, [](P p, double x) { return gamma_cdf(p[0], x * p[0] / p[1]); }},

    {"gamma", 2, "hf::shape({0}), hf::scale({1})",
     [](P p) { return Distribution::gamma(Shape{p[0]}, Scale{p[1]}); }, if_positive_and_spread,
     estimate_gamma, [](P p, double x) { return gamma_cdf(p[0], x / p[1]); }},

    {"weibull", 2, "hf::shape({0}), hf::scale({1})",
     [](P p) { return Distribution::weibull(Shape{p[0]}, Scale{p[1]}); }, if_positive, estimate_weibull,
     [](P p, double x) { return -std::expm1(-std::pow(x / p[1], p[0])); }},

    {"lognormal", 2, "hf::log_mean({0}), hf::log_sd({1})",
     [](P p) { return Distribution::lognormal(LogMean{p[0]}, LogSd{p[1]}); }, if_positive, estimate_lognormal,
     [](P p, double x) { return normal_cdf((std::log(x) - p[0]) / p[1]); }},

    {"truncated_normal", 2, "hf::mean({0}), hf::sd({1}), 0",
     [](P p) { return Distribution::truncated_normal(Mean{p[0]}, Sd{p[1]}, 0); }, if_cut_matters,
     estimate_truncated_normal,
     [](P p, double x) { return 1 - normal_cdf((p[0] - x) / p[1]) / normal_cdf(p[0] / p[1]); }},

    {"normal", 2, "hf::mean({0}), hf::sd({1})",
     [](P p) { return Distribution::normal(Mean{p[0]}, Sd{p[1]}); }, any_values, estimate_normal,
     [](P p, double x) { return normal_cdf((x - p[0]) / p[1]); }},

    {"uniform", 2, "{0}, {1}", [](P p) { return Distribution::uniform(p[0], p[1]); }, any_values,
     estimate_uniform, [](P p, double x) { return std::clamp((x - p[0]) / (p[1] - p[0]), 0.0, 1.0); }},

    {"triangular", 3, "{0}, hf::mode({1}), {2}",
     [](P p) { return Distribution::triangular(p[0], Mode{p[1]}, p[2]); }, any_values, estimate_triangular,
     triangular_cdf},

    {"pert", 3, "{0}, hf::mode({1}), {2}", [](P p) { return Distribution::pert(p[0], Mode{p[1]}, p[2]); },
     any_values, estimate_pert, pert_cdf},

    {"beta", 2, "{0}, {1}", [](P p) { return Distribution::beta(p[0], p[1]); }, if_fractions, estimate_beta,
     [](P p, double x) { return beta_cdf(p[0], p[1], x); }},
}};

}  // namespace

std::string Family::code(const Parameters& parameters, int digits) const {
  const auto literal = [&](double value) {
    // A count of stages must not turn into 1e+06, which is no integer to the compiler.
    const bool is_whole = value == std::trunc(value) && std::abs(value) < 1e9;
    return is_whole ? fmt::format("{:.0f}", value) : fmt::format("{:.{}g}", value, digits);
  };
  return fmt::format("hf::Distribution::{}({})", name,
                     fmt::format(fmt::runtime(arguments), literal(parameters[0]), literal(parameters[1]),
                                 literal(parameters[2])));
}

std::span<const Family> families() { return all_families; }

}  // namespace holdfast::detail::fit
