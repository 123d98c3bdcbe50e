#include "input/table/unit.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include "input/table/moment.hpp"
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

constexpr std::array<std::pair<double, std::string_view>, 6> time_unit_words{
    {{60, "min mins m mn minute minutes minuten minuto minutos minuti minuut minuter minutter"},
     {1,
      "s sec secs second seconds sek sekunde sekunden seconde secondes seconden seg segundo segundos secondi "
      "secondo sekund sekunder"},
     {3'600,
      "h hr hrs hour hours std stunde stunden heure heures hora horas ora ore uur uren tim timme timmar "
      "timer"},
     {86'400, "d day days tag tage tagen j jour jours dia dias día días giorno giorni dag dagen dagar dage"},
     {604'800, "wk wks week weeks woche wochen semaine semaines semana semanas"},
     {0.001, "ms msec millisecond milliseconds"}}};

bool strip_brackets(std::string_view& text) {
  const bool has_them =
      (text.starts_with('(') && text.ends_with(')')) || (text.starts_with('[') && text.ends_with(']'));
  if (has_them) text = trimmed(text.substr(1, text.size() - 2));
  return has_them;
}

// "hh:mm", "dd.mm.yyyy", "TT.MM.JJJJ"
bool is_time_format(std::string_view key) {
  return key.size() >= 4 && key.find_first_not_of("ymdhstja:./") == std::string_view::npos &&
         (key.find("mm") != std::string_view::npos || key.find(":s") != std::string_view::npos) &&
         (key.find_first_of(":./") != std::string_view::npos ||
          is_among(key, "hhmm hhmmss yyyymmdd jjjjmmtt"));
}

void add_part(std::optional<double>& sum, const std::optional<double>& amount, double seconds) {
  sum = sum && amount && std::abs(*amount) < 1e100 ? std::optional{*sum + *amount * seconds} : std::nullopt;
}

std::string_view take_amount(std::string_view& text) {
  const auto amount = text.substr(0, text.find_first_not_of("0123456789.,"));
  text.remove_prefix(amount.size());
  return amount;
}

// "2:23.5" has a fraction, so its last part is the seconds.
NumberReadings read_minutes_and_seconds(std::string_view cell) {
  const auto minutes = take_digits(cell);
  if (minutes.empty() || minutes.size() > 6 || !take(cell, ':') || cell.size() < 4 || cell[0] > '5' ||
      (cell[2] != '.' && cell[2] != ',')) {
    return {};
  }
  const auto seconds = read_number(std::string{"0"}.append(cell));
  if (!seconds.valid()) return {};
  const double total = 60 * static_cast<double>(value_of_digits(minutes)) +
                       seconds.with_point.value_or(seconds.with_comma.value_or(0));
  return {total, total};
}

// ISO 8601, without years and months, which have no fixed length.
std::string iso_in_words(std::string_view cell) {
  const auto time = cell.find('T');
  if (cell.substr(0, time).find('M') != std::string_view::npos) return {};
  std::string words{cell.substr(1)};
  std::erase(words, 'T');
  return words;
}

NumberReadings read_parts(std::string_view cell) {
  NumberReadings sum{0.0, 0.0};
  double larger_unit = 0;
  do {
    if (const auto clock = larger_unit == 86'400 ? read_moment(cell) : std::nullopt;
        clock && clock->is_duration()) {
      for (auto* reading : {&sum.with_point, &sum.with_comma}) add_part(*reading, clock->clock(), 1);
      break;
    }
    const auto amount = read_number(take_amount(cell));
    skip_spaces(cell);
    const double unit = amount.valid() ? seconds_in(take_word(cell)) : 0;
    if (unit == 0 || (larger_unit != 0 && unit >= larger_unit)) return {};
    add_part(sum.with_point, amount.with_point, unit);
    add_part(sum.with_comma, amount.with_comma, unit);
    larger_unit = unit;
    take(cell, '.');
    take(cell, ',');
    skip_spaces(cell);
    take(cell, "and ");
  } while (!cell.empty());
  return sum;
}

}  // namespace

double seconds_in(std::string_view word) {
  if (word.ends_with('.')) word.remove_suffix(1);
  const auto key = key_of(word);
  for (const auto& [seconds, words] : time_unit_words) {
    if (is_among(key, words)) return seconds;
  }
  return 0;
}

double seconds_in(TimeUnit unit) {
  constexpr std::array<double, 5> seconds{0, 1, 60, 3'600, 86'400};
  return seconds.at(static_cast<std::size_t>(unit));
}

TimeUnit time_unit_named(std::string_view word) {
  for (const auto unit : {TimeUnit::seconds, TimeUnit::minutes, TimeUnit::hours, TimeUnit::days}) {
    if (word != "m" && seconds_in(word) == seconds_in(unit)) return unit;
  }
  return TimeUnit::unknown;
}

Unit read_unit(std::string_view text) {
  Unit unit{.word = std::string{text}};
  strip_brackets(text);
  take(text, "in ");
  const auto key = key_of(text);
  unit.seconds = seconds_in(text);
  unit.is_percent = is_among(key, "% percent prozent pct");
  if (is_among(key, "h:mm hh:mm h:m h:min")) unit.duration_format = DurationFormat::hours_minutes;
  if (is_among(key, "m:ss mm:ss m:s min:s min:sec min:sek"))
    unit.duration_format = DurationFormat::minutes_seconds;
  unit.is_format = unit.duration_format != DurationFormat::unknown || is_time_format(key);
  return unit;
}

bool is_unit(std::string_view cell) {
  if (is_among(key_of(cell), "day week tag woche jour semaine")) return false;  // these rather name a column
  return read_unit(cell).is_known() || strip_brackets(cell) ||
         is_among(key_of(cell), "t kg g km cm mm l teu pcs count eur usd € $ utc");
}

std::optional<NameWithUnit> split_unit(std::string_view name) {
  auto start = name.ends_with(')') || name.ends_with(']') ? name.find_last_of("([") : name.rfind(" in ");
  const bool is_set_off = start != std::string_view::npos;
  if (!is_set_off) start = name.find_last_of(" _/");
  if (start == std::string_view::npos || start == 0) return {};
  auto rest = trimmed(name.substr(start));
  if (!take(rest, '_')) take(rest, '/');
  // "wait_min" may be a minimum, and "ships per day" is no length of time.
  const bool is_plural =
      is_among(key_of(rest), "seconds secs minutes mins hours hrs days ms sekunden minuten stunden");
  auto unit = read_unit(rest);
  // A lone m above a column is more often meters.
  if (!unit.is_known() || (!is_set_off && !is_plural) || is_among(key_of(rest), "(m) [m] inm")) return {};
  return NameWithUnit{trimmed(name.substr(0, start)), std::move(unit)};
}

NumberReadings read_duration(std::string_view cell) {
  if (cell.size() > 2 && cell[0] == 'P' && (cell[1] == 'T' || is_digit(cell[1])) && is_letter(cell.back())) {
    return read_parts(iso_in_words(cell));
  }
  if (cell.empty() || !(is_digit(cell[0]) || cell[0] == '.')) return {};
  const auto by_clock = read_minutes_and_seconds(cell);
  return by_clock.valid() ? by_clock : read_parts(cell);
}

}  // namespace holdfast::detail::table
