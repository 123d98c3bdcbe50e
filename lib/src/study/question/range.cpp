#include "study/question/range.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/base/error.hpp>
#include "study/plan/flag_text.hpp"
#include "study/plan/parameter_value.hpp"
#include "study/search/space.hpp"

namespace holdfast::detail {
namespace {

constexpr double most_steps_of_a_range = 1e12;

double read_end(const Declaration& parameter, const std::string& word) {
  if (means_unlimited(parameter, word))
    throw Error{"a range needs two numbers; to try unlimited too, add it as in 1..5,unlimited"};
  return read_value(parameter, word).number;
}

}  // namespace

std::uint64_t ValueRange::count() const {
  const double rounding = 1e-14 * std::max(std::abs(low), std::abs(high));
  return static_cast<std::uint64_t>((high - low + rounding) / step.value_or(1)) + 1;
}

double ValueRange::at(std::uint64_t steps) const {
  const double distance = step.value_or(1) * static_cast<double>(steps);
  if (steps == 0) return low;
  return std::min(high, search::rounded(low + distance, std::max(std::abs(low), distance), 13));
}

bool is_numeric(const Declaration& parameter) {
  return parameter.kind == Setting::Kind::integer || parameter.kind == Setting::Kind::number;
}

std::optional<ValueRange> read_range(const Declaration& parameter, const std::string& word) {
  const auto dots = word.find("..");
  if (!is_numeric(parameter) || dots == std::string::npos) return {};
  const auto colon = std::min(word.find(':', dots), word.size());
  if (dots == 0 || colon == dots + 2 || word.rfind("..") != dots)
    throw Error{quote_briefly(word) + " is not a range, such as 2..6 or 8..12:0.5"};

  ValueRange range{read_end(parameter, word.substr(0, dots)),
                   read_end(parameter, word.substr(dots + 2, colon - dots - 2))};
  if (range.low > range.high)
    throw Error{fmt::format("{} runs backward; write {}..{}", quote_briefly(word), range.high, range.low)};
  const bool whole = parameter.kind == Setting::Kind::integer;
  if (colon < word.size()) {
    const double step = parse_number(word.substr(colon + 1));
    if (step <= 0 || (whole && step != std::floor(step))) {
      throw Error{fmt::format("the step of {} must be a {}number above 0", quote_briefly(word),
                              whole ? "whole " : "")};
    }
    if (std::max(std::abs(range.low), std::abs(range.high)) / step > most_steps_of_a_range)
      throw Error{
          fmt::format("the step of {} is too small; leave it out to search all values", quote_briefly(word))};
    range.step = step;
  } else if (whole || range.low == range.high) {
    range.step = std::max(1.0, whole ? 1 : std::abs(range.low));
  }
  if (!std::isfinite(range.high - range.low)) throw Error{quote_briefly(word) + " is too wide"};
  return range;
}

}  // namespace holdfast::detail
