#include <fmt/format.h>

#include <cmath>
#include "input/table/cell.hpp"
#include "input/table/digits.hpp"
#include "input/table/moment.hpp"
#include "input/table/stamp_reader.hpp"

// The calls of `Cell` that read points in time.
namespace holdfast::detail::table {
namespace {

constexpr std::string_view any_time = "a time, such as 8.5, 08:30 or 2026-12-31 08:30";

}  // namespace

const Stamp& Cell::stamp_in(const Timeline& timeline) const {
  const auto& stamp = timeline.stamps[row_];
  if (stamp.fault == Fault::none) return stamp;
  const Cell culprit = beside(stamp.is_fault_in_date ? *timeline.dates : *timeline.cells);
  if (stamp.fault == Fault::no_time) culprit.refuse_kind(stamp.is_fault_in_date ? "a date" : any_time);
  culprit.refuse_text(describe(stamp.fault, contents_.request()));
}

double Cell::time(const Origin& origin) const {
  if (column_.operation == '-') return combined();
  const auto& timeline = contents_.timeline(column_, origin.joins_dates);
  if (timeline.doubt && timeline.doubt->is_plain_to_see) {
    Cell{contents_, timeline.doubt->row, column_}.refuse_text(timeline.doubt->predicate);
  }
  if (timeline.form == Timeline::Form::numbers) {
    if (column_.operation != 0) return combined();
    return kind_ == Kind::duration ? duration() : plain_time(any_time);
  }
  const auto at = stamp_in(timeline).instant();
  if (timeline.form == Timeline::Form::clock_times)
    return in_model_units(static_cast<double>(at.seconds) + at.fraction);
  if (!origin.instant) {
    refuse_text(fmt::format("is a date, but no date is time 0; {}{}",
                            contents_.request().by_flags ? "" : "use in_order_of, or ",
                            advice("time_origin")));
  }
  const auto& zero = *origin.instant;
  if (at.scale != zero.scale) {
    const auto* cause = at.scale == local_scale     ? "has no time zone, but the date of time 0 has one"
                        : zero.scale == local_scale ? "has a time zone, but the date of time 0 has none"
                                                    : "is in another time zone than the date of time 0";
    refuse_text(fmt::format("{}; {}", cause, advice("time_zone")));
  }
  return in_model_units(static_cast<double>(at.seconds - zero.seconds) + (at.fraction - zero.fraction));
}

double Cell::seconds_since(const Cell& start) const {
  const auto& ends = contents_.timeline(column_, true);
  const auto& starts = contents_.timeline(start.column_, true);
  if (ends.form != starts.form)
    refuse_text(fmt::format("and \"{}\" must both have a date, or neither", start.text()));
  const auto& end = stamp_in(ends);
  const auto& begin = start.stamp_in(starts);
  if (end.scale != begin.scale) {
    refuse_text(
        fmt::format("and \"{}\" are not in the same time zone; {}", start.text(), advice("time_zone")));
  }
  const double seconds =
      static_cast<double>(end.instant().seconds - begin.instant().seconds) + (end.fraction - begin.fraction);
  // An end without a date of its own is the first such clock time after the start.
  const bool has_own_date =
      ends.form == Timeline::Form::dates && (ends.dates == nullptr || ends.dates != starts.dates);
  const auto format = contents_.options().time_format;
  const bool runs_on = format == TimeFormat::twelve_hour || format == TimeFormat::twenty_four_hour;
  if (has_own_date || (seconds >= 0 && !runs_on)) return seconds;
  if (!runs_on && ends.may_be_twelve_hour && starts.may_be_twelve_hour) {
    refuse_text(fmt::format("is before \"{}\"; if the clock has twelve hours, {}", start.text(),
                            advice("time_format", "12-hour")));
  }
  const double turn = format == TimeFormat::twelve_hour ? seconds_a_day / 2 : seconds_a_day;
  const double forward = seconds - turn * std::floor(seconds / turn);
  if (runs_on) return forward;
  if (forward > 0.75 * turn) {
    refuse_text(fmt::format("is before \"{}\"; if it is on the next day, {}", start.text(),
                            advice("time_format", "24-hour")));
  }
  contents_.note(fmt::format("took a time in \"{}\" that is before \"{}\" to be on the next day",
                             column_.name, start.column_.name));
  return forward;
}

double Cell::hour_of_day() const {
  constexpr std::string_view wanted = "a time of day, such as 16:30";
  const auto format = contents_.options().time_format;
  const auto packed =
      is_clock_format(format) ? read_digits(text_, TimeFormat::clock, Packing::hours_first) : std::nullopt;
  const auto moment = kind_ == Kind::number ? packed : read_moment(text_);
  const double hours = moment ? moment->clock() / 3'600 : as_written(wanted);
  if (!moment && format != TimeFormat::number && could_be_clock_time(text_)) {
    refuse_text(fmt::format("could be a clock time or a number of hours; {}",
                            advice("time_format", "clock or number")));
  }
  if ((moment && !moment->has_clock) || hours < 0 || hours > 24)
    refuse_text(fmt::format("is not {}", wanted));
  return hours;
}

std::string Cell::date() const {
  const auto stamp = StampReader{contents_, column_, TimeFormat::date}.read(row_);
  if (stamp.fault == Fault::no_time || kind_ == Kind::clock) refuse_kind("a date, such as 2026-12-31");
  if (stamp.fault != Fault::none) refuse_text(describe(stamp.fault, contents_.request()));
  return date_text(stamp.day);
}

}  // namespace holdfast::detail::table
