#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <holdfast/base/error.hpp>
#include <holdfast/random/distribution.hpp>
#include <locale>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast {
namespace detail::distribution_text {
namespace {

using Values = const std::array<double, 4>&;
using D = Distribution;

// One way to write a distribution.
struct Form {
  std::string_view maker;
  std::array<std::string_view, 4> names;
  Distribution (*make)(Values);
  bool needs_names = true;  // books differ on what the numbers mean
};

std::int64_t whole(double value) {
  if (value == std::trunc(value) && std::abs(value) <= 0x1p53) return static_cast<std::int64_t>(value);
  throw Error{fmt::format("{} is not a whole number", value)};
}

constexpr auto forms = std::to_array<Form>({
    {"constant", {"value"}, [](Values v) { return D::constant(v[0]); }, false},
    {"uniform", {"low", "high"}, [](Values v) { return D::uniform(v[0], v[1]); }, false},
    {"exponential", {"mean"}, [](Values v) { return D::exponential(mean(v[0])); }},
    {"exponential", {"rate"}, [](Values v) { return D::exponential(rate(v[0])); }},
    {"normal", {"mean", "sd"}, [](Values v) { return D::normal(mean(v[0]), sd(v[1])); }},
    {"truncated_normal",
     {"mean", "sd", "low"},
     [](Values v) { return D::truncated_normal(mean(v[0]), sd(v[1]), v[2]); }},
    {"truncated_normal",
     {"mean", "sd", "low", "high"},
     [](Values v) { return D::truncated_normal(mean(v[0]), sd(v[1]), v[2], v[3]); }},
    {"lognormal", {"mean", "sd"}, [](Values v) { return D::lognormal(mean(v[0]), sd(v[1])); }},
    {"lognormal",
     {"log_mean", "log_sd"},
     [](Values v) { return D::lognormal(log_mean(v[0]), log_sd(v[1])); }},
    {"triangular",
     {"low", "mode", "high"},
     [](Values v) { return D::triangular(v[0], mode(v[1]), v[2]); },
     false},
    {"pert", {"low", "mode", "high"}, [](Values v) { return D::pert(v[0], mode(v[1]), v[2]); }, false},
    {"beta", {"alpha", "beta"}, [](Values v) { return D::beta(v[0], v[1]); }, false},
    {"beta",
     {"alpha", "beta", "low", "high"},
     [](Values v) { return D::beta(v[0], v[1], v[2], v[3]); },
     false},
    {"gamma", {"shape", "scale"}, [](Values v) { return D::gamma(shape(v[0]), scale(v[1])); }},
    {"gamma", {"shape", "rate"}, [](Values v) { return D::gamma(shape(v[0]), rate(v[1])); }},
    {"gamma", {"shape", "mean"}, [](Values v) { return D::gamma(shape(v[0]), mean(v[1])); }},
    {"erlang", {"stages", "mean"}, [](Values v) { return D::erlang(whole(v[0]), mean(v[1])); }},
    {"weibull", {"shape", "scale"}, [](Values v) { return D::weibull(shape(v[0]), scale(v[1])); }},
    {"bernoulli", {"probability"}, [](Values v) { return D::bernoulli(v[0]); }, false},
    {"integer", {"low", "high"}, [](Values v) { return D::integer(whole(v[0]), whole(v[1])); }, false},
    {"poisson", {"mean"}, [](Values v) { return D::poisson(mean(v[0])); }, false},
    {"binomial", {"trials", "probability"}, [](Values v) { return D::binomial(whole(v[0]), v[1]); }, false},
    {"geometric", {"probability"}, [](Values v) { return D::geometric(v[0]); }, false},
});

struct Argument {
  std::string name;  // empty if it has none
  double value;
};

std::string_view trimmed(std::string_view text) {
  const auto first = text.find_first_not_of(" \t");
  return first == std::string_view::npos ? "" : text.substr(first, text.find_last_not_of(" \t") - first + 1);
}

// "Log mean" is "log_mean".
std::string name_in(std::string_view text) {
  std::string name{trimmed(text)};
  for (char& letter : name) {
    letter = letter == ' ' || letter == '-' ? '_' : std::tolower(letter, std::locale::classic());
  }
  return name;
}

std::optional<double> number_in(std::string_view text) {
  std::istringstream in{std::string{trimmed(text)}};
  in.imbue(std::locale::classic());
  double value = 0;
  return in >> value && in.eof() ? std::optional{value} : std::nullopt;
}

std::vector<Argument> arguments_in(std::string_view text) {
  std::vector<Argument> arguments;
  for (bool more = !trimmed(text).empty(); more;) {
    const auto item = text.substr(0, text.find(','));
    more = item.size() < text.size();
    if (more) text.remove_prefix(item.size() + 1);
    const auto sign = item.find('=');
    const bool named = sign != std::string_view::npos;
    const auto digits = named ? item.substr(sign + 1) : item;
    const auto value = number_in(digits);
    if (!value) throw Error{fmt::format("\"{}\" is not a number", trimmed(digits))};
    arguments.push_back({named ? name_in(item.substr(0, sign)) : "", *value});
  }
  return arguments;
}

std::optional<double> take(std::vector<Argument>& arguments, std::string_view name) {
  const auto found = std::ranges::find(arguments, name, &Argument::name);
  if (found == arguments.end()) return std::nullopt;
  const double value = found->value;
  arguments.erase(found);
  return value;
}

std::optional<Distribution> made_in(const Form& form, std::vector<Argument> arguments) {
  std::array<double, 4> values{};
  for (std::size_t i = 0; i < values.size() && !form.names[i].empty(); ++i) {
    auto value = take(arguments, form.names[i]);
    if (!value && !form.needs_names) value = take(arguments, "");
    if (!value) return std::nullopt;
    values[i] = *value;
  }
  return arguments.empty() ? std::optional{form.make(values)} : std::nullopt;
}

Distribution made_by(const std::string& maker, const std::vector<Argument>& arguments) {
  std::vector<std::string> ways;
  std::vector<std::string_view> makers;
  for (const Form& form : forms) {
    if (makers.empty() || makers.back() != form.maker) makers.push_back(form.maker);
    if (form.maker != maker) continue;
    if (const auto made = made_in(form, arguments)) return *made;
    const auto last = std::ranges::find(form.names, std::string_view{});
    ways.push_back(fmt::format("{}({}=...)", maker, fmt::join(form.names.begin(), last, "=..., ")));
  }
  if (ways.empty()) throw Error{fmt::format("its name must be one of {}", fmt::join(makers, ", "))};
  throw Error{fmt::format("write {}", fmt::join(ways, " or "))};
}

Distribution distribution_in(std::string_view text) {
  if (const auto value = number_in(text)) return D::constant(*value);
  const auto open = text.find('(');
  if (open == std::string_view::npos || !text.ends_with(')')) {
    throw Error{"write a number, or a name with its arguments, as in lognormal(mean=5, sd=2)"};
  }
  auto arguments = arguments_in(text.substr(open + 1, text.size() - open - 2));
  const auto shift = take(arguments, "shift");
  const auto zeros = take(arguments, "zeros");
  auto made = made_by(name_in(text.substr(0, open)), arguments);
  if (shift) made = made.shifted(*shift);
  return zeros ? made.with_zeros(*zeros) : made;
}

}  // namespace
}  // namespace detail::distribution_text

Distribution Distribution::from_text(std::string_view text) {
  try {
    return detail::distribution_text::distribution_in(detail::distribution_text::trimmed(text));
  } catch (const Error& error) {
    throw Error{fmt::format("\"{}\" is not a distribution: {}", text, error.what())};
  }
}

}  // namespace holdfast
