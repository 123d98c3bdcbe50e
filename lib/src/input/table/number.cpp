#include "input/table/number.hpp"

#include "input/table/decimal.hpp"
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

void copy_sign(std::string_view& text, std::string& plain) {
  if (take(text, "-") || take(text, "\u2212")) {
    plain += '-';
  } else {
    take(text, "+");
  }
}

// Copies the groups of three that follow the leading digits, all behind the same separator.
bool copy_thousands(std::string_view& text, char decimal_mark, std::string& plain) {
  for (const std::string_view separator :
       {decimal_mark == '.' ? "," : ".", " ", "\u00a0", "\u202f", "\u2009", "'", "\u2019"}) {
    if (!text.starts_with(separator)) continue;
    while (take(text, separator)) {
      const auto group = take_digits(text);
      if (group.size() != 3) return false;
      plain += group;
    }
    break;
  }
  return true;
}

std::optional<double> value_of(std::string_view cell, char decimal_mark) {
  const auto plain = plain_number(cell, decimal_mark);
  return plain ? parse_double(*plain) : std::nullopt;
}

}  // namespace

std::optional<std::string> plain_number(std::string_view cell, char decimal_mark) {
  std::string plain;
  copy_sign(cell, plain);
  const auto lead = take_digits(cell);
  plain += lead;
  const auto ungrouped_size = plain.size();
  const bool may_be_grouped = !lead.empty() && lead.size() <= 3 && lead[0] != '0';
  if (may_be_grouped && !copy_thousands(cell, decimal_mark, plain)) return {};
  const bool grouped = plain.size() != ungrouped_size;

  const auto fraction = take(cell, {&decimal_mark, 1}) ? take_digits(cell) : std::string_view{};
  if (lead.empty() && fraction.empty()) return {};
  if (!fraction.empty()) plain.append(".").append(fraction);

  if (!grouped && (take(cell, "e") || take(cell, "E"))) {
    plain += 'e';
    copy_sign(cell, plain);
    const auto exponent = take_digits(cell);
    if (exponent.empty()) return {};
    plain += exponent;
  }
  if (!cell.empty()) return {};
  return plain;
}

NumberReadings read_number(std::string_view cell) {
  if (cell.empty() || is_letter(cell.front())) return {};
  // Most numbers are digits with at most a point that cannot part thousands, and need no copy.
  auto rest = cell;
  take_digits(rest);
  if (rest.empty()) {
    const auto whole = cell.size() < 16 ? static_cast<double>(value_of_digits(cell)) : parse_double(cell);
    return {whole, whole};
  }
  if (rest.front() == ':' || (rest.size() < cell.size() && (rest.front() == '-' || rest.front() == '/')))
    return {};
  if (take(rest, '.')) {
    const auto decimals = take_digits(rest).size();
    if (rest.empty() && decimals != 0 && decimals != 3) return {parse_double(cell), {}};
  }
  return {value_of(cell, '.'), value_of(cell, ',')};
}

}  // namespace holdfast::detail::table
