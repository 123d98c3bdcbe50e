#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <holdfast/random/distribution.hpp>
#include <locale>
#include "study/plan/flag_text.hpp"
#include "study/plan/parameter_value.hpp"

namespace holdfast::detail {
namespace {

[[noreturn]] void refuse_value(const Declaration& parameter, std::string_view word) {
  throw Error{fmt::format("{} will not do: give {}", quote_briefly(word), describe_range(parameter))};
}

ParameterValue read_quantity(const Declaration& parameter, const std::string& word) {
  const bool whole = parameter.kind == Setting::Kind::integer;
  const double largest = whole ? std::numeric_limits<int>::max() : std::numeric_limits<double>::infinity();
  if (parameter.may_be_unlimited && means_unlimited(parameter, word)) {
    return {std::string{unlimited_word}, largest};
  }
  double number = 0;
  try {
    number = parse_number(word);
  } catch (const Error&) {
    refuse_value(parameter, word);
  }
  if (whole && std::abs(number) > largest) {
    throw Error{fmt::format("{} is too large: the limit is {}", quote_briefly(word), largest)};
  }
  const bool too_low = parameter.low_excluded ? number <= parameter.low : number < parameter.low;
  if (too_low || number > parameter.high || (whole && number != std::floor(number)))
    refuse_value(parameter, word);
  return {fmt::to_string(number), number};
}

// Spaces and capitals must not make two scenarios of one, nor a checkpoint another study's.
ParameterValue read_distribution(const std::string& word) {
  ParameterValue value{.contents = std::make_shared<const Distribution>(Distribution::from_text(word))};
  constexpr std::string_view signs = "(),=";
  for (std::size_t at = word.find_first_not_of(" \t"); at != std::string::npos;) {
    const char letter = word[at];
    const auto next = word.find_first_not_of(" \t", at + 1);
    value.text += std::tolower(letter, std::locale::classic());
    if (letter == ',') value.text += ' ';
    const bool between_words = next != std::string::npos && next > at + 1 &&
                               signs.find(letter) == std::string_view::npos &&
                               signs.find(word[next]) == std::string_view::npos;
    if (between_words) value.text += '_';
    at = next;
  }
  return value;
}

}  // namespace

bool means_unlimited(const Declaration& parameter, std::string_view word) {
  if (word == unlimited_word || word == "inf") return true;
  return parameter.kind == Setting::Kind::integer && word == fmt::to_string(std::numeric_limits<int>::max());
}

std::string describe_range(const Declaration& parameter) {
  if (!parameter.choices.empty()) return fmt::format("one of {}", fmt::join(parameter.choices, ", "));
  std::string text = parameter.kind == Setting::Kind::integer ? "a whole number" : "a number";
  if (std::isfinite(parameter.low)) {
    text += fmt::format(", {} {}", parameter.low_excluded ? "above" : "at least", parameter.low);
  }
  if (std::isfinite(parameter.high)) text += fmt::format(", at most {}", parameter.high);
  return parameter.may_be_unlimited ? text + ", or unlimited" : text;
}

ParameterValue read_value(const Declaration& parameter, const std::string& word) {
  ParameterValue value{word};
  if (parameter.kind == Setting::Kind::flag) {
    value = parse_flag(word) ? ParameterValue{"yes", 1} : ParameterValue{"no", 0};
  } else if (parameter.distribution) {
    value = read_distribution(word);
  } else if (parameter.kind != Setting::Kind::text) {
    value = read_quantity(parameter, word);
  } else if (!parameter.choices.empty() && std::ranges::count(parameter.choices, word) == 0) {
    refuse_value(parameter, word);
  }
  value.identity = value.text;
  return value;
}

ParameterValue ValueReader::read(const Declaration& parameter, const std::string& word) {
  return parameter.reader ? read_file(parameter, word) : read_value(parameter, word);
}

ParameterValue ValueReader::read_file(const Declaration& parameter, const std::string& path) {
  if (path.empty()) return {};
  if (const auto known = files_.find({parameter.index, path}); known != files_.end()) return known->second;
  const auto file = inputs_.read(parameter.name, path, parameter.table_options);
  const ParameterValue value{.text = path,
                             .contents = parameter.reader->read(file.table),
                             .identity = file.identity,
                             .flags = file.flags};
  inputs_.keep_notes(file.table);
  return files_[{parameter.index, path}] = value;
}

}  // namespace holdfast::detail
