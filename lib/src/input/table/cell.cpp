#include "input/table/cell.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include "input/table/moment.hpp"
#include "input/table/text.hpp"

namespace holdfast::detail::table {

std::string Cell::text() const {
  if (column_.operation == 0) return std::string{text_};
  if (is_absent()) return {};
  return fmt::format("{} {} {}", beside(*column_.left).text(), column_.operation,
                     beside(*column_.right).text());
}

bool Cell::is_absent() const {
  if (column_.operation == 0) return table::is_absent(kind_);
  // The date may stand on the first row of each day only.
  const bool may_be_above = column_.operation == '+' && column_.left->operation == 0 &&
                            column_.left->survey.mostly(is_dated) && kind_ == Kind::blank;
  return (!may_be_above && beside(*column_.left).is_absent()) || beside(*column_.right).is_absent();
}

void Cell::refuse(std::string_view cause) const {
  contents_.columns().refuse(contents_.grid().line(row_), column_, cause);
}

void Cell::refuse_text(std::string_view predicate) const {
  refuse(fmt::format("{} {}", shown(text()), predicate));
}

// The error points to the later of the two lines, which broke the pattern.
void Cell::check_uniform(const Evidence& evidence, std::string_view first, std::string_view second,
                         std::string_view mend) const {
  if (!evidence.conflicts()) return;
  const auto [first_line, second_line] = evidence.lines;
  contents_.columns().refuse(
      std::max(first_line, second_line), column_,
      fmt::format("line {} has {} but line {} has {}; write the whole column in one way{}{}", first_line,
                  first, second_line, second, mend.empty() ? "" : ", or ", mend));
}

void Cell::refuse_kind(std::string_view wanted) const {
  if (text_.empty()) refuse(fmt::format("the cell is blank; it needs {}", wanted));
  if (kind_ == Kind::code && (plain_number(text_, '.') || plain_number(text_, ','))) {
    refuse_text("is too large or too small for a double");
  }
  if (kind_ != Kind::word || contents_.request().rows_are_choices)
    refuse_text(fmt::format("is not {}", wanted));
  refuse_text(
      fmt::format("is not {}; if it stands for no value, {}", wanted, advice("missing", shown(text_))));
}

// The mark under which the cell is a number.
char Cell::decimal_mark(const NumberReadings& readings) const {
  const auto& [with_point, with_comma] = readings;
  if (const char given = contents_.options().decimal_mark; given != 0) {
    if (given == '.' ? with_point : with_comma) return given;
    refuse_text(fmt::format("is not a number with the decimal mark '{}'", given));
  }
  const auto& own = column_.survey.decimal_mark;
  check_uniform(own, "a decimal point", "a decimal comma");
  if (!with_point) return ',';
  if (!with_comma || *with_point == *with_comma) return '.';

  const auto& evidence = own.any() ? own : contents_.decimal_mark();
  if (evidence.any() && !evidence.conflicts()) return evidence.lines[0] != 0 ? '.' : ',';
  // Where the comma is the decimal mark, spreadsheets part cells with something else.
  const char delimiter = contents_.grid().delimiter;
  const bool is_plain_csv = delimiter == ',' || delimiter == no_delimiter;
  if (is_plain_csv && !evidence.any() && text_.find(',') == std::string_view::npos) return '.';
  refuse_text(fmt::format("could be {} or {}{}; {}", *with_point, *with_comma,
                          kind_ == Kind::duration ? " seconds" : "",
                          advice("decimal_mark", "point or comma")));
}

double Cell::amount() const {
  const auto readings = read_amount(text_, kind_);
  return (decimal_mark(readings) == '.' ? readings.with_point : readings.with_comma).value_or(0);
}

double Cell::as_written(std::string_view wanted) const {
  if (kind_ != Kind::number) refuse_kind(wanted);
  return amount();
}

double Cell::in_model_units(double seconds) const {
  if (unit_ == TimeUnit::unknown) {
    refuse_text("cannot be put in the model's unit of time; write a plain number, or " + advice("time_unit"));
  }
  return seconds / seconds_in(unit_);
}

double Cell::number() const {
  if (column_.operation != 0) return combined();
  if (kind_ == Kind::percent) return amount();
  const double value = as_written("a number");
  const auto& unit = column_.unit;
  if (unit.is_percent) return value / 100;
  if (std::abs(value) > 1 && column_.survey.count(Kind::percent) > 0 &&
      !contents_.request().rows_are_choices) {
    refuse_text("has no % sign, though others in its column have one; write the whole column in one way");
  }
  const bool is_in_other_unit =
      unit.seconds != 0 && unit_ != TimeUnit::unknown && unit.seconds != seconds_in(unit_);
  return is_in_other_unit ? in_model_units(value * unit.seconds) : value;
}

std::int64_t Cell::integer() const {
  if (column_.operation != 0) {
    const double value = combined();
    if (value != std::trunc(value) || std::abs(value) >= 0x1p53) refuse_text("is not a whole number");
    return static_cast<std::int64_t>(value);
  }
  const double value = as_written("a whole number");
  const auto plain = plain_number(text_, decimal_mark(read_number(text_))).value_or("");
  std::int64_t whole = 0;
  const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), whole);
  const std::string_view rest{end, plain.data() + plain.size()};
  if (error == std::errc{} && rest.find_first_not_of(".0") == std::string_view::npos) return whole;

  if (std::abs(value) >= 0x1p53) refuse_text("is too large to be read as an exact whole number");
  const bool has_exponent = rest.find('e') != std::string_view::npos;
  if (value != std::trunc(value) || (!has_exponent && error == std::errc{}))
    refuse_text("is not a whole number");
  return static_cast<std::int64_t>(value);
}

// A plain number is in the model's unit, unless the file gives a reason to doubt that.
double Cell::plain_time(std::string_view wanted) const {
  if (kind_ != Kind::number) refuse_kind(wanted);
  const double value = number();
  const auto& unit = column_.unit;
  if (unit.seconds != 0 || value == 0 || unit_ == TimeUnit::unknown) return value;
  const bool has_strange_unit = !unit.word.empty() && !unit.is_format;
  if (!has_strange_unit &&
      (column_.survey.count(Kind::duration) == 0 || contents_.request().rows_are_choices))
    return value;
  refuse_text(fmt::format(
      "{}; name the unit: {}",
      has_strange_unit ? fmt::format("is in {}, which is no unit of time known here", shown(unit.word))
                       : "has no unit, though others in its column have one",
      advice("map", shown(fmt::format("{}=column {} in minutes", column_.name, column_.position + 1)))));
}

double Cell::clock_duration() const {
  const auto moment = read_moment(text_).value_or(Moment{});
  if (!moment.is_duration()) refuse_text("is a point in time, not a duration");
  if (moment.has_seconds) return moment.clock();
  auto format = contents_.options().duration_format;
  if (format == DurationFormat::unknown) format = column_.unit.duration_format;
  if (format == DurationFormat::unknown) {
    refuse_text("could be hours and minutes or minutes and seconds; " +
                advice("duration_format", "h:mm or m:ss"));
  }
  return format == DurationFormat::hours_minutes ? moment.clock() : moment.clock() / 60;
}

double Cell::duration() const {
  if (column_.operation == 0) {
    if (kind_ == Kind::duration) return in_model_units(amount());
    if (kind_ == Kind::clock || is_dated(kind_)) return in_model_units(clock_duration());
  }
  const double value =
      column_.operation != 0 ? combined() : plain_time("a duration, such as 1.5, 90 min or 1:30:00");
  if (value < 0) refuse_text("is negative, which a duration cannot be");
  return value;
}

double Cell::observation() const {
  if (column_.operation == '-' && contents_.timeline(*column_.left, true).form != Timeline::Form::numbers)
    return duration();
  if (column_.operation != 0 || kind_ == Kind::percent) return number();
  const auto& survey = column_.survey;
  if (survey.count(Kind::duration) + survey.count(Kind::clock) > 0 || is_dated(kind_)) return duration();
  return number();
}

double Cell::combined() const {
  const auto left = beside(*column_.left);
  const auto right = beside(*column_.right);
  const auto holds_times = [&](const Column& column) {
    const auto& timeline = contents_.timeline(column, true);
    if (timeline.doubt) Cell{contents_, timeline.doubt->row, column}.refuse_text(timeline.doubt->predicate);
    return timeline.form != Timeline::Form::numbers;
  };
  if (column_.operation == '-' && holds_times(*column_.left) && holds_times(*column_.right)) {
    return in_model_units(left.seconds_since(right));
  }
  const double value = column_.operation == '+' ? left.observation() + right.observation()
                                                : left.observation() - right.observation();
  if (!std::isfinite(value)) refuse_text("is too large for a double");
  return column_.unit.seconds != 0 ? in_model_units(value * column_.unit.seconds) : value;
}

}  // namespace holdfast::detail::table
