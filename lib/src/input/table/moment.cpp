#include "input/table/moment.hpp"

#include <algorithm>
#include <string>
#include "input/table/decimal.hpp"
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

// Minutes or seconds; -1 if they are not there.
std::int64_t take_sixtieths(std::string_view& text) {
  const auto digits = take_digits(text);
  return digits.size() == 2 && digits[0] <= '5' ? value_of_digits(digits) : -1;
}

bool take_mark_before_digit(std::string_view& text, char mark) {
  return text.size() > 1 && is_digit(text[1]) && take(text, mark);
}

void take_fraction(std::string_view& text, Moment& moment) {
  const bool has_milliseconds = text.size() == 4 && take_mark_before_digit(text, ':');
  if (!has_milliseconds && !take_mark_before_digit(text, '.') && !take_mark_before_digit(text, ',')) return;
  moment.fraction = parse_double(std::string{"."}.append(take_digits(text))).value_or(0);
}

// Takes "AM", "p.m." or "p. m.", and gives the hours that it adds.
std::optional<int> take_half_day(std::string_view& text) {
  auto rest = text;
  skip_spaces(rest);
  const bool is_late = take(rest, 'p') || take(rest, 'P');
  if (!is_late && !take(rest, 'a') && !take(rest, 'A')) return {};
  if (take(rest, '.')) skip_spaces(rest);
  if (take(rest, 'm') || take(rest, 'M')) take(rest, '.');
  if (!rest.empty() && is_letter(rest.front())) return {};
  text = rest;
  return is_late ? 12 : 0;
}

// Takes "Uhr" or "hrs" after a clock time.
bool take_hour_word(std::string_view& text) {
  auto rest = text;
  skip_spaces(rest);
  if (!is_among(key_of(take_word(rest)), "uhr h hrs uur")) return false;
  text = rest;
  return true;
}

// What follows the hours. Gives the mark between hours and minutes, a space if there are none, or 0 at a
// fault.
char take_minutes_and_seconds(std::string_view& text, Moment& moment) {
  const char mark = text.empty() ? ' ' : text.front();
  if ((mark != ':' && mark != '.' && mark != 'h' && mark != '-') || !take_mark_before_digit(text, mark))
    return ' ';
  const auto minutes = take_sixtieths(text);
  if (minutes < 0) return 0;
  moment.seconds = minutes * 60;
  moment.has_seconds = mark == 'h';
  if (!take_mark_before_digit(text, mark)) return mark == '-' ? '\0' : mark;
  const auto seconds = take_sixtieths(text);
  if (seconds < 0) return 0;
  moment.seconds += seconds;
  moment.has_seconds = true;
  take_fraction(text, moment);
  return mark;
}

// After a date: 0801 or 080100.
bool read_packed_clock(std::string_view digits, Moment& moment) {
  if (digits[2] > '5' || (digits.size() == 6 && digits[4] > '5')) return false;
  moment.seconds = value_of_digits(digits.substr(2, 2)) * 60 + value_of_digits(digits.substr(4));
  return true;
}

bool take_clock(std::string_view& text, Moment& moment) {
  auto digits = take_digits(text);
  if (digits.empty() || digits.size() > 6) return false;
  char mark = ':';
  if (moment.has_date && (digits.size() == 4 || digits.size() == 6)) {
    if (!read_packed_clock(digits, moment)) return false;
    if (digits.size() == 6) take_fraction(text, moment);
    digits = digits.substr(0, 2);
  } else {
    mark = take_minutes_and_seconds(text, moment);
  }
  auto hours = value_of_digits(digits);
  bool is_clock = mark == ':' || mark == 'h' || (moment.has_date && mark != ' ');
  if (const auto half_day = text.empty() ? std::nullopt : take_half_day(text)) {
    // "8A" is a seat, and no time.
    if (hours < 1 || hours > 12 ||
        (mark == ' ' && !is_among(key_of({digits.end(), text.begin()}), "am pm a.m. p.m.")))
      return false;
    hours = hours % 12 + *half_day;
    is_clock = moment.has_half_day = true;
  } else if (!text.empty() && (is_clock || text.ends_with("Uhr")) && take_hour_word(text)) {
    is_clock = moment.has_seconds = true;
  }
  moment.seconds += hours * 3'600;
  moment.has_clock = true;
  return mark != 0 && is_clock &&
         (!moment.has_date || hours < 24 || (moment.seconds == seconds_a_day && moment.fraction == 0));
}

std::optional<std::int32_t> take_offset(std::string_view& text) {
  const bool is_west = take(text, '-');
  if (!is_west && !take(text, '+')) return {};
  const auto lead = take_digits(text);
  if (lead.empty() || lead.size() == 3 || lead.size() > 4) return {};
  const auto hours = value_of_digits(lead.substr(0, 2));
  auto minutes = lead.size() == 4 ? value_of_digits(lead.substr(2)) : 0;
  if (lead.size() < 4 && take(text, ':')) minutes = take_sixtieths(text);
  if (hours > 14 || minutes < 0 || minutes > 59) return {};
  return static_cast<std::int32_t>((is_west ? -60 : 60) * (hours * 60 + minutes));
}

// "CET" or "Europe/Berlin"
std::string_view take_zone_name(std::string_view& text) {
  const auto name = text.substr(0, text.find_first_of(" )]"));
  const auto is_capital = [](char c) { return c >= 'A' && c <= 'Z'; };
  const bool is_short = name.size() >= 3 && name.size() <= 5 && std::ranges::all_of(name, is_capital);
  const bool is_place = name.size() > 5 && is_capital(name[0]) && name.find('/') != std::string_view::npos;
  if (!is_short && !is_place) return {};
  text.remove_prefix(name.size());
  return name;
}

// Takes the zone, if there is one.
void take_zone(std::string_view& text, Moment& moment) {
  skip_spaces(text);
  if (text.empty()) return;
  auto rest = text;
  const bool is_bracketed = take(rest, '(');
  const bool is_greenwich = take(rest, "UTC") || take(rest, "GMT");
  if (auto after = rest; const auto offset = take_offset(after)) {
    moment.offset = *offset;
    rest = after;
    skip_spaces(rest);
    // A name beside an offset says nothing more: +0100 (Central European Time), +01:00[Europe/Berlin].
    if (rest.starts_with('(') || rest.starts_with('[')) rest = {};
    take_zone_name(rest);
  } else if (!is_greenwich) {
    moment.zone_name = take_zone_name(rest);
    if (moment.zone_name.empty() && !take(rest, 'Z') && !take(rest, 'z')) return;
  }
  if (is_bracketed) take(rest, ')');
  moment.has_zone = true;
  text = rest;
}

bool take_gap_before_clock(std::string_view& text) {
  const auto size = text.size();
  if (!take(text, 'T') && !take(text, ':') && !take(text, '_')) take(text, ',');
  skip_spaces(text);
  if (!text.empty() && !is_digit(text.front())) {
    if (auto rest = text; take(rest, '-') || is_among(key_of(take_word(rest)), "at um à om kl alle"))
      text = rest;
    take(text, '.');
    skip_spaces(text);
  }
  return text.size() < size;
}

bool read_date_and_clock(std::string_view text, Moment& moment) {
  moment.has_date = take_date(text, moment.date);
  if (!moment.has_date || text.empty()) return moment.has_date;
  if (!take_gap_before_clock(text) || !take_clock(text, moment)) return false;
  take_zone(text, moment);
  return text.empty();
}

// As C's ctime writes it: "Mar 14 08:01:00 2026", perhaps with a zone before the year.
bool read_year_last(std::string_view text, Moment& moment) {
  const auto colon = text.find(':');
  const auto clock = text.rfind(' ', colon);
  const auto year = text.rfind(' ');
  if (colon == std::string_view::npos || clock == std::string_view::npos || year + 5 != text.size() ||
      year < colon) {
    return false;
  }
  const auto date = std::string{text.substr(0, clock)}.append(text.substr(year));
  std::string_view date_text = date;
  moment.has_date = take_date(date_text, moment.date);
  text = trimmed(text.substr(clock, year - clock));
  if (!moment.has_date || !date_text.empty() || !take_clock(text, moment)) return false;
  take_zone(text, moment);
  return text.empty();
}

bool read_clock_first(std::string_view text, Moment& moment) {
  if (!take_clock(text, moment)) return false;
  take_zone(text, moment);
  if (text.empty()) return true;
  take(text, ',');
  skip_spaces(text);
  moment.has_date = take_date(text, moment.date);
  return moment.has_date && text.empty() && moment.seconds <= seconds_a_day;
}

}  // namespace

std::optional<Moment> read_moment(std::string_view cell) {
  if (cell.starts_with('[') && cell.ends_with(']')) cell = cell.substr(1, cell.size() - 2);
  if (cell.size() < 3) return {};
  if (!is_digit(cell.front())) {
    // Names and codes are common, and looking for a weekday or a month in them is slow.
    auto rest = cell.substr(std::min(cell.size(), cell.find_first_of("0123456789")));
    if (take_digits(rest).size() > 4 || std::ranges::none_of(rest, is_digit)) return {};
  }
  for (const auto read : {read_date_and_clock, read_clock_first, read_year_last}) {
    if (Moment moment; read(cell, moment)) return moment;
  }
  return {};
}

std::optional<std::int32_t> read_offset(std::string_view text) {
  if ((take(text, "UTC") || take(text, "GMT")) && text.empty()) return 0;
  const auto offset = take_offset(text);
  return text.empty() ? offset : std::nullopt;
}

}  // namespace holdfast::detail::table
