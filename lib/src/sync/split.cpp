#include "sync/split.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include "kernel/entity.hpp"
#include "kernel/fail.hpp"

namespace holdfast::detail {
namespace {

constexpr std::size_t most_groups = 2000;
constexpr std::array weekday_words{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};

bool is_period(const std::string& key) { return key == "hour" || key == "weekday"; }

/// So that a name can be typed in a flag and stand in a sum. Letters beyond ASCII stay.
std::string word_in_name(std::string word) {
  for (char& letter : word) {
    const bool plain = (letter >= '0' && letter <= '9') || (letter >= 'a' && letter <= 'z') ||
                       (letter >= 'A' && letter <= 'Z') || static_cast<unsigned char>(letter) >= 0x80;
    if (!plain && (letter != '.' || word.find(".by") != std::string::npos)) letter = '_';
  }
  return word.empty() ? "none" : word;
}

template <class T>
void add_missing(std::vector<T>& items, const std::vector<T>& more) {
  for (const T& item : more) {
    if (std::ranges::find(items, item) == items.end()) items.push_back(item);
  }
}

}  // namespace

std::string number_in_name(double number) {
  std::string digits = fmt::format("{:.10g}", std::abs(number));
  if (const auto sign = digits.find_first_of("+-"); sign != std::string::npos)
    digits.replace(sign, 1, digits[sign] == '-' ? "_" : "");
  return number < 0 ? "minus_" + digits : digits;
}

Split::Split(std::string_view text, const std::vector<std::string>& classes, std::string figure)
    : figure_{std::move(figure)}, classes_{classes} {
  constexpr std::string_view joint = " by ";
  while (!text.empty()) {
    const auto end = std::min(text.find(joint), text.size());
    keys_.emplace_back(text.substr(0, end));
    text.remove_prefix(std::min(end + joint.size(), text.size()));
  }
  std::vector<Values> known{{}};
  for (const std::string& key : keys_) {
    std::vector<Values> longer;
    for (const Values& start : known) {
      for (const std::string& value : values_of(key)) longer.emplace_back(start).push_back(value);
    }
    known = std::move(longer);
  }
  fixed_ = !known.empty();
  for (const Values& values : known) add_group(values);
}

bool Split::needs_calendar() const noexcept { return std::ranges::any_of(keys_, is_period); }

bool Split::needs_entity() const noexcept { return !std::ranges::all_of(keys_, is_period); }

bool Split::has_group_for(const Entity* who) const {
  return classes_.empty() || std::ranges::find(keys_, "class") == keys_.end() ||
         std::ranges::find(classes_, who != nullptr ? who->class_name : "none") != classes_.end();
}

/// Empty if they are not known ahead.
Split::Values Split::values_of(const std::string& key) const {
  if (key == "weekday") return {weekday_words.begin(), weekday_words.end()};
  Values values = key == "class" ? classes_ : Values{};
  for (int hour = 0; key == "hour" && hour < 24; ++hour) values.push_back(fmt::format("{:02}", hour));
  return values;
}

std::string Split::value_of(const std::string& key, const Entity* who, const Calendar& calendar,
                            double time) const {
  if (key == "hour") return fmt::format("{:02}", static_cast<int>(calendar.hour_of_day(time)));
  if (key == "weekday") return weekday_words.at(static_cast<std::size_t>(calendar.weekday(time)));
  if (key == "class") {
    std::string name = who != nullptr ? who->class_name : "none";
    if (has_group_for(who)) return name;
    fail(
        "{} has the class \"{}\", but {} is split into {}; call set_class before its visit, or list that "
        "class",
        who != nullptr ? who->name : "a caller that is no process", name, figure_,
        fmt::format("{}", fmt::join(classes_, ", ")));
  }
  if (who == nullptr) return "none";
  const auto found = who->attributes.find(key);
  if (found == who->attributes.end()) return "none";
  const auto* number = std::get_if<double>(&found->second);
  return number != nullptr ? number_in_name(*number) : std::get<std::string>(found->second);
}

std::size_t Split::group_of(const Entity* who, const Calendar& calendar, double time) {
  if (keys_.empty()) return 0;
  sought_.clear();
  for (const std::string& key : keys_) sought_.push_back(value_of(key, who, calendar, time));
  const auto found = indexes_.find(sought_);
  return found != indexes_.end() ? found->second : add_group(sought_);
}

std::size_t Split::add_group(const Values& values) {
  const std::size_t index = size();
  if (index == most_groups) {
    fail("{} has more than {} groups by {}; give entities a class or an attribute that has few values",
         figure_, most_groups, fmt::format("{}", fmt::join(keys_, " by ")));
  }
  std::string suffix;
  for (std::size_t i = 0; i < keys_.size(); ++i) {
    std::string key = word_in_name(keys_[i]);
    std::ranges::replace(key, '.', '_');
    suffix += fmt::format(".by_{}.{}", key, word_in_name(values[i]));
  }
  if (!suffixes_.emplace(suffix, index).second) {
    fail("\"{}\" and another group would both be named {}{}; let them differ in a letter or a digit",
         fmt::format("{}", fmt::join(values, ", ")), figure_, suffix);
  }
  indexes_.emplace(values, index);
  return index;
}

std::vector<std::pair<std::string, std::size_t>> Split::groups() const {
  std::vector<std::pair<std::string, std::size_t>> all{suffixes_.begin(), suffixes_.end()};
  if (fixed_) std::ranges::sort(all, {}, &std::pair<std::string, std::size_t>::second);
  return all;
}

void join_options(MeasureOptions& options, const MeasureOptions& more) {
  add_missing(options.by, more.by);
  add_missing(options.within, more.within);
  add_missing(options.percentiles, more.percentiles);
  add_missing(options.classes, more.classes);
  if (more.up_to) options.up_to = more.up_to;
}

std::vector<Split> splits_of(const MeasureOptions& options, const std::string& figure,
                             const Calendar& calendar) {
  std::vector<Split> splits(1);
  for (const std::string& text : options.by) {
    if (!splits.emplace_back(text, options.classes, figure).needs_calendar() || calendar) continue;
    fail(
        "to split {} by {}, the clock needs a calendar; give the study a time unit and a start, as in "
        "study.time_unit(\"hours\").start(\"Mon 00:00\"), or call sim.set_calendar",
        figure, text);
  }
  return splits;
}

}  // namespace holdfast::detail
