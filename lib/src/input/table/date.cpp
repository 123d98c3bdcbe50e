#include "input/table/date.hpp"

#include <fmt/format.h>

#include <array>
#include <chrono>
#include <string>
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

// In English, German, French, Spanish, Italian, Portuguese, Dutch and the Scandinavian languages.
constexpr std::array<std::string_view, 12> month_names{
    " january januar jänner janvier enero gennaio janeiro januari",
    " february februar février fevrier febrero febbraio fevereiro februari",
    " march märz maerz mrz mars marzo março maart mrt marts",
    " april avril abril aprile",
    " may mai mayo maggio maio mei maj",
    " june juni juin junio giugno junho",
    " july juli juillet julio luglio julho",
    " august août aout agosto augustus augusti",
    " september septembre septiembre settembre setembro",
    " october oktober octobre octubre ottobre outubro",
    " november novembre noviembre novembro",
    " december dezember décembre decembre diciembre dicembre dezembro desember"};

constexpr std::string_view weekday_names =
    " monday tuesday wednesday thursday friday saturday sunday"
    " montag dienstag mittwoch donnerstag freitag samstag sonnabend sonntag"
    " lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miércoles jueves viernes sábado "
    "domingo"
    " lunedì martedì mercoledì giovedì venerdì sabato domenica segunda terça quarta quinta sexta"
    " maandag dinsdag woensdag donderdag vrijdag zaterdag zondag"
    " måndag mandag tisdag tirsdag onsdag torsdag fredag lördag lørdag söndag søndag";

bool starts_a_name(std::string_view word, std::string_view names) {
  return names.find(std::string{" "}.append(word)) != std::string_view::npos;
}

// Takes the name of a month, or its first three letters or more, and gives its number; 0 if there is none.
int take_month(std::string_view& text) {
  const auto word = key_of(take_word(text));
  if (word.size() < 3 || word == "jui") return 0;
  for (std::size_t i = 0; i < month_names.size(); ++i) {
    if (starts_a_name(word, month_names[i])) return static_cast<int>(i) + 1;
  }
  return 0;
}

// One of the three parts of a date, with the punctuation before it.
struct DatePart {
  std::int64_t value = 0;
  std::size_t digits = 0;  // none in the name of a month
  char separator = 0;
};

// Between a number and a name there need be none, as in 14MAR2026.
char take_date_separator(std::string_view& text) {
  if (text.empty() || is_digit(text.front()) || is_letter(text.front())) return 0;
  char separator = text.front();
  if (take(text, '-') || take(text, '/') || take(text, '.') || take(text, ',')) {
    if (separator == '.' && !take(text, '-')) take(text, ',');
  } else if (take(text, "年") || take(text, "月") || take(text, "년") || take(text, "월")) {
    separator = '-';
  }
  skip_spaces(text);
  if (!text.empty() && !is_digit(text.front()) && !take(text, "de ")) take(text, "of ");
  return separator;
}

bool take_date_part(std::string_view& text, DatePart& part) {
  const auto digits = take_digits(text);
  part.digits = digits.size();
  if (digits.empty()) {
    part.value = take_month(text);
    return part.value != 0;
  }
  if (digits.size() == 3 || digits.size() > 4) return false;
  part.value = value_of_digits(digits);
  if (!text.empty() && is_letter(text.front())) {
    if (auto rest = text; is_among(take_word(rest), "st nd rd th er")) text = rest;
  }
  return true;
}

std::int64_t full_year(std::int64_t year, std::size_t digits) {
  if (digits != 2) return year;
  return year + (year < 69 ? 2000 : 1900);  // as in POSIX
}

std::optional<std::int32_t> day_of_parts(const DatePart& year, const DatePart& month, const DatePart& day) {
  if (year.digits < 2 || month.digits > 2 || day.digits == 0 || day.digits > 2) return {};
  return day_number(full_year(year.value, year.digits), month.value, day.value);
}

bool take_three_parts(std::string_view& text, Date& date) {
  DatePart first;
  DatePart second;
  DatePart third;
  if (!take_date_part(text, first)) return false;
  second.separator = take_date_separator(text);
  if (!take_date_part(text, second)) return false;
  third.separator = take_date_separator(text);
  if (!take_date_part(text, third) || third.digits == 0) return false;
  const char separator = second.separator;
  if (first.digits != 0 && second.digits != 0) {
    if (separator != third.separator || (separator != '-' && separator != '/' && separator != '.'))
      return false;
    // 26-03-04 could begin or end with its year, and 08.01.00 is a clock time.
    if (separator == '-' && first.digits != 4 && third.digits != 4) return false;
  }
  if (first.digits == 4) {
    date.day_first = date.month_first = day_of_parts(first, second, third);
    if (!text.empty() && text.front() != ' ' && !take(text, '.') && !take(text, "日")) take(text, "일");
  } else if (first.digits == 0) {
    date.day_first = date.month_first = day_of_parts(third, first, second);
    // In "Mar 14 08:01:00 2026" the year is yet to come.
    if (third.digits != 4 && text.starts_with(':')) return false;
  } else if (second.digits == 0) {
    date.day_first = date.month_first = day_of_parts(third, second, first);
  } else {
    date.day_first = day_of_parts(third, second, first);
    date.month_first = separator == '.' ? date.day_first : day_of_parts(third, first, second);
  }
  return true;
}

}  // namespace

std::optional<std::int32_t> day_number(std::int64_t year, std::int64_t month, std::int64_t day) {
  if (month > 12 || day > 31) return {};
  const auto date =
      std::chrono::year{static_cast<int>(year)} / static_cast<int>(month) / static_cast<int>(day);
  if (!date.ok()) return {};
  return static_cast<std::int32_t>(std::chrono::sys_days{date}.time_since_epoch().count());
}

std::string date_text(std::int32_t day) {
  const std::chrono::year_month_day date{std::chrono::sys_days{std::chrono::days{day}}};
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                     static_cast<unsigned>(date.day()));
}

Date read_packed_date(std::string_view digits) {
  const auto part = [&](std::size_t start, std::size_t size) {
    return value_of_digits(digits.substr(start, size));
  };
  const auto is_likely_year = [](std::int64_t year) { return year >= 1900 && year <= 2100; };
  std::optional<std::int32_t> day;
  if (digits.size() == 6) day = day_number(full_year(part(0, 2), 2), part(2, 2), part(4, 2));
  if (digits.size() != 8) return {day, day};
  if (is_likely_year(part(0, 4))) day = day_number(part(0, 4), part(4, 2), part(6, 2));
  if (day || !is_likely_year(part(4, 4))) return {day, day};
  return {day_number(part(4, 4), part(2, 2), part(0, 2)), day_number(part(4, 4), part(0, 2), part(2, 2))};
}

bool take_date(std::string_view& text, Date& date) {
  auto rest = text;
  if (const auto digits = take_digits(rest); digits.size() == 8) {
    date = read_packed_date(digits);
    text = rest;
    return !rest.empty() && (date.day_first || date.month_first);  // alone, the digits are a number
  }
  if (rest.size() < text.size()) return take_three_parts(text, date);

  const auto word = key_of(take_word(rest));
  take(rest, '.');
  take(rest, ',');
  skip_spaces(rest);
  // "mar" is also a Tuesday, so a weekday is tried first and counts only with a whole date after it.
  if (word.size() < 2 || !starts_a_name(word, weekday_names) || !take_three_parts(rest, date)) {
    return take_three_parts(text, date);
  }
  text = rest;
  return true;
}

}  // namespace holdfast::detail::table
