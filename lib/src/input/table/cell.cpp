#include "input/table/cell.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include "input/table/number.hpp"
#include "input/table/text.hpp"

namespace holdfast::detail::table {

Instant instant_of(const Moment& moment, std::int64_t day) {
  return {day * 86'400 + moment.seconds, moment.fraction, moment.has_zone};
}

void Cell::refuse_text(std::string_view predicate) const {
  refuse(fmt::format("{} {}", shown(text_), predicate));
}

// The error points to the later of the two lines, which broke the pattern.
void Cell::check_uniform(const Evidence& evidence, std::string_view first, std::string_view second) const {
  if (!evidence.conflicts()) return;
  const auto [first_line, second_line] = evidence.lines;
  contents_.refuse(first_line > second_line ? first_line : second_line, column_,
                   fmt::format("line {} has {} but line {} has {}; write the whole column in one way",
                               first_line, first, second_line, second));
}

// The mark under which the cell is a number.
char Cell::decimal_mark(std::string_view wanted) const {
  if (text_.empty()) refuse(fmt::format("the cell is blank; it needs {}", wanted));
  const auto [with_point, with_comma] = read_number(text_);
  if (!with_point && !with_comma) {
    if (plain_number(text_, '.') || plain_number(text_, ','))
      refuse_text("is too large or too small for a double");
    refuse_text(fmt::format("is not {}", wanted));
  }
  if (const char given = contents_.options().decimal_mark; given != 0) {
    if (given == '.' ? with_point : with_comma) return given;
    refuse_text(fmt::format("is not a number with the decimal mark '{}'", given));
  }
  check_uniform(column_.decimal_mark, "a decimal point", "a decimal comma");
  if (!with_point) return ',';
  if (!with_comma || *with_point == *with_comma) return '.';

  const auto& evidence = column_.decimal_mark.any() ? column_.decimal_mark : contents_.decimal_mark();
  if (evidence.any() && !evidence.conflicts()) return evidence.lines[0] != 0 ? '.' : ',';
  // Where the comma is the decimal mark, spreadsheets part cells with something else.
  const bool is_plain_csv = contents_.delimiter() == ',' || contents_.delimiter() == no_delimiter;
  if (is_plain_csv && !evidence.any() && text_.find(',') == std::string_view::npos) return '.';
  refuse_text(fmt::format(
      "could be {} or {}; write it without a separator of thousands or with one more decimal, or set the "
      "option decimal_mark",
      *with_point, *with_comma));
}

double Cell::number() const {
  const char mark = decimal_mark("a number");
  const auto readings = read_number(text_);
  return mark == '.' ? *readings.with_point : *readings.with_comma;
}

std::int64_t Cell::integer() const {
  const auto plain = *plain_number(text_, decimal_mark("a whole number"));
  std::int64_t whole = 0;
  const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), whole);
  const std::string_view rest{end, plain.data() + plain.size()};
  if (error == std::errc{} && rest.find_first_not_of(".0") == std::string_view::npos) return whole;

  const double value = number();
  if (std::abs(value) >= 0x1p53) refuse_text("is too large to be read as an exact whole number");
  const bool has_exponent = rest.find('e') != std::string_view::npos;
  if (value != std::trunc(value) || (!has_exponent && error == std::errc{}))
    refuse_text("is not a whole number");
  return static_cast<std::int64_t>(value);
}

double Cell::in_model_units(std::int64_t seconds, double fraction) const {
  const double total = static_cast<double>(seconds) + fraction;
  switch (contents_.options().time_unit) {
    case TimeUnit::seconds:
      return total;
    case TimeUnit::minutes:
      return total / 60;
    case TimeUnit::hours:
      return total / 3'600;
    case TimeUnit::days:
      return total / 86'400;
    case TimeUnit::unknown:
      break;
  }
  refuse_text("cannot be put in the model's unit of time; write a plain number, or set the option time_unit");
}

double Cell::duration() const {
  const auto moment = read_moment(text_);
  if (!moment) {
    decimal_mark("a duration, such as 1.5 or 1:30:00");
    const double value = number();
    if (value < 0) refuse_text("is negative, which a duration cannot be");
    return value;
  }
  if (moment->has_date || moment->has_half_day) refuse_text("is a point in time, not a duration");
  if (!moment->has_seconds) {
    refuse_text("could be hours and minutes or minutes and seconds; write all three, as in 1:30:00");
  }
  return in_model_units(moment->seconds, moment->fraction);
}

std::int64_t Cell::day_of(const Moment& moment) const {
  if (!moment.day_first && !moment.month_first) refuse_text("is not a day of the calendar");
  auto order = contents_.options().date_order;
  if (order == DateOrder::unknown) {
    check_uniform(column_.date_order, "the day first", "the month first");
    if (moment.day_first == moment.month_first) return *moment.day_first;
    const auto& evidence = column_.date_order.any() ? column_.date_order : contents_.date_order();
    if (!evidence.any() || evidence.conflicts()) {
      refuse_text(
          "could have the day or the month first; write dates as 2026-12-31, or set the option date_order");
    }
    order = evidence.lines[0] != 0 ? DateOrder::day_first : DateOrder::month_first;
  }
  const auto day = order == DateOrder::day_first ? moment.day_first : moment.month_first;
  if (!day)
    refuse_text(order == DateOrder::day_first ? "does not have the day first"
                                              : "does not have the month first");
  return *day;
}

std::optional<Instant> Cell::instant() const {
  const auto moment = read_moment(text_);
  if (!moment || !moment->has_date) return {};
  check_uniform(column_.zone, "a time zone", "none");
  return instant_of(*moment, day_of(*moment));
}

double Cell::time(const std::optional<Instant>& origin) const {
  check_uniform(column_.numeric, "a plain number", "a date or a clock time");
  check_uniform(column_.dated, "a date", "only a clock time");
  const auto moment = read_moment(text_);
  if (!moment) {
    decimal_mark("a time, such as 8.5, 08:30 or 2026-12-31 08:30");
    return number();
  }
  if (!moment->has_date) return in_model_units(moment->seconds, moment->fraction);
  const auto at = *instant();
  if (!origin)
    refuse_text("is a date, but no date is time 0; use in_order_of, or set the option time_origin");
  if (at.has_zone != origin->has_zone) {
    refuse_text(at.has_zone ? "has a time zone, but the date of time 0 has none; give both one or neither"
                            : "has no time zone, but the date of time 0 has one; give both one or neither");
  }
  return in_model_units(at.seconds - origin->seconds, at.fraction - origin->fraction);
}

}  // namespace holdfast::detail::table
