#include "input/table/timeline.hpp"

#include <algorithm>
#include <string_view>
#include <utility>
#include "input/table/cell.hpp"
#include "input/table/clock_turns.hpp"
#include "input/table/date_column.hpp"
#include "input/table/selection.hpp"
#include "input/table/stamp_reader.hpp"
#include "input/table/zoning.hpp"

namespace holdfast::detail::table {
namespace {

Timeline::Form form_of(const Column& column, TimeFormat format) {
  const auto& survey = column.survey;
  if (format != TimeFormat::number)
    return is_clock_format(format) ? Timeline::Form::clock_times : Timeline::Form::dates;
  if (survey.count_if(is_dated) > 0) return Timeline::Form::dates;
  return survey.count(Kind::clock) > 0 ? Timeline::Form::clock_times : Timeline::Form::numbers;
}

// A date that stands on the first row of its day only holds for the rows below it.
void add_dates(const Contents& contents, Timeline& timeline) {
  const auto& dates = *timeline.dates;
  const auto& grid = contents.grid();
  const bool counts_days = contents.options().time_format == TimeFormat::spreadsheet;
  StampReader reader{contents, dates, counts_days ? TimeFormat::spreadsheet : TimeFormat::date};
  Stamp date;
  std::string_view date_text;
  bool has_filled = false;
  for (RowNumber row = 0; row < grid.size(); ++row) {
    const auto text = grid.cell(row, dates.position);
    if (!text.empty() && text != date_text) {
      date = grid.look(row, dates.position).kind() == Kind::clock ? Stamp{} : reader.read(row);
      date_text = text;
    }
    auto& stamp = timeline.stamps[row];
    if (stamp.fault != Fault::none) continue;
    stamp.day = date.day;
    stamp.fault = date.fault;
    stamp.is_fault_in_date = date.fault != Fault::none;
    has_filled = has_filled || text.empty();
  }
  if (has_filled) contents.note(filled_dates_note(dates));
  timeline.form = Timeline::Form::dates;
}

}  // namespace

Timeline make_timeline(const Contents& contents, const Column& column, bool joined) {
  Timeline timeline{.cells = &column};
  if (contents.rows().empty() || column.operation == '-') return timeline;
  if (column.operation == '+') {
    const bool is_swapped = holds_only_dates(contents, *column.right);
    if (!is_swapped && !holds_only_dates(contents, *column.left)) return timeline;
    timeline.dates = is_swapped ? column.right : column.left;
    timeline.cells = is_swapped ? column.left : column.right;
  }
  const auto& cells = *timeline.cells;
  const Cell first{contents, contents.rows().front(), cells};
  if (cells.operation != 0) first.refuse("a date can only be joined with a column of the file");
  auto format = format_of_digits(contents, cells, timeline.doubt);
  if (timeline.dates != nullptr && cells.survey.count(Kind::number) > 0) {
    format = TimeFormat::clock;  // what else could be added to a date
    timeline.doubt.reset();
  }
  if (format == TimeFormat::number)
    first.check_uniform(cells.survey.numeric, "a plain number", "a date or a clock time");
  first.check_uniform(cells.survey.dated, "a date", "only a clock time");
  timeline.form = form_of(cells, format);
  if (timeline.form == Timeline::Form::numbers && timeline.dates == nullptr) return timeline;

  StampReader reader{contents, cells, format};
  std::vector<std::pair<RowNumber, std::string_view>> zone_names;
  timeline.stamps.resize(contents.grid().size());
  for (const auto row : contents.rows()) {
    timeline.stamps[row] = reader.read(row);
    if (!reader.zone_name().empty()) zone_names.emplace_back(row, reader.zone_name());
  }
  if (joined && timeline.dates == nullptr && timeline.form == Timeline::Form::clock_times) {
    timeline.dates = date_column_for(contents, cells);
  }
  if (timeline.dates != nullptr) add_dates(contents, timeline);
  turn_clock(contents, timeline);
  apply_zones(contents, timeline, zone_names);
  return timeline;
}

}  // namespace holdfast::detail::table
