#include "input/table/decimal.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>
#include "input/table/text.hpp"

namespace holdfast::detail {
namespace {

constexpr std::array exact_powers_of_ten{1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                         1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                         1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

std::optional<std::int64_t> take_exponent(std::string_view& text) {
  constexpr std::int64_t beyond_any_text = 1'000'000'000'000;
  if (!table::take(text, 'e') && !table::take(text, 'E')) return 0;
  const bool negative = table::take(text, '-');
  if (!negative) table::take(text, '+');
  const auto digits = table::take_digits(text);
  if (digits.empty()) return {};
  std::int64_t exponent = 0;
  for (const char digit : digits) exponent = std::min(exponent * 10 + (digit - '0'), beyond_any_text);
  return negative ? -exponent : exponent;
}

// The digits of `whole` and `fraction`, as one integer, times ten to the `exponent`.
std::optional<double> scaled_digits(std::string_view whole, std::string_view fraction,
                                    std::int64_t exponent) {
  if (whole.size() + fraction.size() <= 15 && std::abs(exponent) < std::ssize(exact_powers_of_ten)) {
    // Both operands are exact, so the one operation rounds correctly (Clinger, 1990).
    std::int64_t digits = 0;
    for (const char digit : whole) digits = digits * 10 + (digit - '0');
    for (const char digit : fraction) digits = digits * 10 + (digit - '0');
    const double power = exact_powers_of_ten[static_cast<std::size_t>(std::abs(exponent))];
    return exponent < 0 ? static_cast<double>(digits) / power : static_cast<double>(digits) * power;
  }
  // The decimal mark is all that strtod takes from the locale, so it gets a number without one.
  auto plain = std::string{whole}.append(fraction);
  if (plain.find_first_not_of('0') == std::string::npos) return 0.0;
  plain.append("e").append(std::to_string(exponent));
  const double value = std::strtod(plain.c_str(), nullptr);
  if (value == 0 || std::isinf(value)) return {};
  return value;
}

}  // namespace

std::optional<double> parse_double(std::string_view text) {
  const bool negative = table::take(text, '-');
  const auto whole = table::take_digits(text);
  const auto fraction = table::take(text, '.') ? table::take_digits(text) : std::string_view{};
  const auto exponent = take_exponent(text);
  if ((whole.empty() && fraction.empty()) || !exponent || !text.empty()) return {};
  const auto value = scaled_digits(whole, fraction, *exponent - std::ssize(fraction));
  return value && negative ? -*value : value;
}

}  // namespace holdfast::detail
