#include "input/fit/family.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <vector>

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

std::vector<Family> plain_families() {
  using P = const Parameters&;
  using enum Role;
  return {
      {"exponential",
       {positive},
       "hf::mean({0})",
       "mean={0}",
       [](P p) { return Distribution::exponential(Mean{p[0]}); },
       unless_negative,
       estimate_exponential,
       &exponential_law},

      {"erlang",
       {stages, positive},
       "{0}, hf::mean({1})",
       "stages={0}, mean={1}",
       [](P p) { return Distribution::erlang(std::llround(p[0]), Mean{p[1]}); },
       if_positive_and_spread,
       estimate_erlang,
       &erlang_law},

      {"gamma",
       {positive, positive},
       "hf::shape({0}), hf::scale({1})",
       "shape={0}, scale={1}",
       [](P p) { return Distribution::gamma(Shape{p[0]}, Scale{p[1]}); },
       if_positive_and_spread,
       estimate_gamma,
       &gamma_law},

      {"weibull",
       {positive, positive},
       "hf::shape({0}), hf::scale({1})",
       "shape={0}, scale={1}",
       [](P p) { return Distribution::weibull(Shape{p[0]}, Scale{p[1]}); },
       if_positive,
       estimate_weibull,
       &weibull_law},

      {"lognormal",
       {real, positive},
       "hf::log_mean({0}), hf::log_sd({1})",
       "log_mean={0}, log_sd={1}",
       [](P p) { return Distribution::lognormal(LogMean{p[0]}, LogSd{p[1]}); },
       if_positive,
       estimate_lognormal,
       &lognormal_law},

      {"truncated_normal",
       {place, positive},
       "hf::mean({0}), hf::sd({1}), 0",
       "mean={0}, sd={1}, low=0",
       [](P p) { return Distribution::truncated_normal(Mean{p[0]}, Sd{p[1]}, 0); },
       if_cut_matters,
       estimate_truncated_normal,
       &truncated_normal_law},

      {"normal",
       {place, positive},
       "hf::mean({0}), hf::sd({1})",
       "mean={0}, sd={1}",
       [](P p) { return Distribution::normal(Mean{p[0]}, Sd{p[1]}); },
       any_values,
       estimate_normal,
       &normal_law},

      {"uniform",
       {low, high},
       "{0}, {1}",
       "low={0}, high={1}",
       [](P p) { return Distribution::uniform(p[0], p[1]); },
       any_values,
       estimate_uniform,
       &uniform_law},

      {"triangular",
       {low, Role::mode, high},
       "{0}, hf::mode({1}), {2}",
       "low={0}, mode={1}, high={2}",
       [](P p) { return Distribution::triangular(p[0], Mode{p[1]}, p[2]); },
       any_values,
       estimate_triangular,
       &triangular_law},

      {"pert",
       {low, Role::mode, high},
       "{0}, hf::mode({1}), {2}",
       "low={0}, mode={1}, high={2}",
       [](P p) { return Distribution::pert(p[0], Mode{p[1]}, p[2]); },
       any_values,
       estimate_pert,
       &pert_law},

      {"beta",
       {positive, positive},
       "{0}, {1}",
       "alpha={0}, beta={1}",
       [](P p) { return Distribution::beta(p[0], p[1]); },
       if_fractions,
       estimate_beta,
       &beta_law},
  };
}

constexpr std::string_view shifted_prefix = "shifted_";

std::string_view maker_of(const Family& family) {
  return family.name.substr(family.is_shifted() ? shifted_prefix.size() : 0);
}

std::vector<Family> all_families() {
  auto all = plain_families();
  for (const std::string_view name :
       {"shifted_exponential", "shifted_gamma", "shifted_weibull", "shifted_lognormal"}) {
    Family shifted = *std::ranges::find(all, name.substr(shifted_prefix.size()), &Family::name);
    shifted.name = name;
    shifted.roles[2] = Role::low;
    shifted.objection = any_values;
    all.push_back(shifted);
  }
  return all;
}

// A count of stages must not turn into 1e+06, which is no integer to the compiler.
std::string literal(double value, int digits) {
  const bool is_whole = value == std::trunc(value) && std::abs(value) < 1e9;
  return is_whole ? fmt::format("{:.0f}", value) : fmt::format("{:.{}g}", value, digits);
}

std::string filled(const char* pattern, const Parameters& p, int digits) {
  return fmt::format(fmt::runtime(pattern), literal(p[0], digits), literal(p[1], digits),
                     literal(p[2], digits));
}

}  // namespace

int Family::parameter_count() const {
  return static_cast<int>(std::ranges::count_if(roles, [](Role role) { return role != Role::none; }));
}

Distribution Family::make(const Parameters& parameters) const {
  return is_shifted() ? make_plain(parameters).shifted(parameters[2]) : make_plain(parameters);
}

std::string Family::code(const Parameters& parameters, int digits, double zeros) const {
  return fmt::format("hf::Distribution::{}({}){}{}", maker_of(*this), filled(arguments, parameters, digits),
                     is_shifted() ? filled(".shifted({2})", parameters, digits) : "",
                     zeros > 0 ? fmt::format(".with_zeros({:.4g})", zeros) : "");
}

std::string Family::text(const Parameters& parameters, int digits, double zeros) const {
  return fmt::format("{}({}{}{})", maker_of(*this), filled(named_arguments, parameters, digits),
                     is_shifted() ? filled(", shift={2}", parameters, digits) : "",
                     zeros > 0 ? fmt::format(", zeros={:.4g}", zeros) : "");
}

std::span<const Family> families() {
  static const auto all = all_families();
  return all;
}

const Family& family_named(std::string_view name) {
  const auto all = families();
  const auto found = std::ranges::find(all, name, &Family::name);
  if (found == all.end()) throw std::out_of_range{std::string{name}};
  return *found;
}

}  // namespace holdfast::detail::fit
