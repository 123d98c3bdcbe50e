#include "input/table/stamp_reader.hpp"

#include <fmt/format.h>

#include "input/table/cell.hpp"

namespace holdfast::detail::table {

StampReader::StampReader(const Contents& contents, const Column& column, TimeFormat format)
    : contents_{contents},
      column_{column},
      format_{format},
      packing_{is_clock_format(format) ? packing_of(contents, column) : Packing::hours_first},
      order_{contents.options().date_order} {
  if (order_ != DateOrder::unknown) return;
  auto own = column.survey.date_order;
  if (format == TimeFormat::date && column.survey.count(Kind::number) > 0) {
    for (const auto row : contents.rows()) {
      const auto moment = read_digits(contents.grid().cell(row, column.position), format, packing_);
      if (moment)
        own.note(moment->date.day_first.has_value(), moment->date.month_first.has_value(),
                 contents.grid().line(row));
    }
  }
  Cell{contents, contents.rows().front(), column}.check_uniform(own, "the day first", "the month first");
  const auto& evidence = own.any() ? own : contents.date_order();
  if (evidence.any() && !evidence.conflicts())
    order_ = evidence.lines[0] != 0 ? DateOrder::day_first : DateOrder::month_first;
}

Fault StampReader::place_date(const Date& date, Stamp& stamp) const {
  if (!date.day_first && !date.month_first) return Fault::no_such_day;
  if (order_ == DateOrder::unknown && date.day_first != date.month_first) return Fault::either_order;
  const auto& day = order_ == DateOrder::month_first ? date.month_first : date.day_first;
  if (!day) return order_ == DateOrder::month_first ? Fault::not_month_first : Fault::not_day_first;
  stamp.day = *day;
  return Fault::none;
}

Stamp StampReader::read(RowNumber row) {
  const Kind kind = contents_.grid().look(row, column_.position).kind();
  const auto text = contents_.grid().cell(row, column_.position);
  zone_name_ = {};
  const bool is_in_digits = kind == Kind::number && format_ != TimeFormat::number;
  if (!is_in_digits && kind != Kind::clock && !is_dated(kind)) return {};
  const auto moment = is_in_digits ? read_digits(text, format_, packing_) : read_moment(text);
  if (!moment) return {};
  zone_name_ = moment->zone_name;
  Stamp stamp{.seconds = moment->seconds,
              .fraction = moment->fraction,
              .offset = moment->offset,
              .scale = moment->has_zone ? greenwich_scale : local_scale,
              .has_half_day = moment->has_half_day};
  stamp.fault = moment->has_date ? place_date(moment->date, stamp) : Fault::none;
  return stamp;
}

std::string describe(Fault fault, const Request& request) {
  switch (fault) {
    case Fault::no_such_day:
      return "is not a day of the calendar";
    case Fault::either_order:
      return "could have the day or the month first; " +
             request.advice("date_order", "day-first or month-first");
    case Fault::not_day_first:
      return "does not have the day first";
    case Fault::not_month_first:
      return "does not have the month first";
    case Fault::skipped_by_zone:
      return fmt::format("is in the hour that the clocks of its zone skip for summer time; check {}",
                         request.name_of("time_zone"));
    case Fault::third_half_day:
      return "steps back for the second time in its day, so the rows are not in order on a clock of twelve "
             "hours";
    case Fault::none:
    case Fault::no_time:
      break;
  }
  return "is not a time";
}

}  // namespace holdfast::detail::table
