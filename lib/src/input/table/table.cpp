#include <holdfast/io/table/table.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>
#include "input/table/cell.hpp"
#include "input/table/source.hpp"
#include "input/table/text.hpp"

namespace holdfast {
namespace detail::table {
namespace {

void check_options(std::string_view name, const TableOptions& options) {
  if (options.decimal_mark != 0 && options.decimal_mark != '.' && options.decimal_mark != ',') {
    refuse_file(name, "the option decimal_mark must be '.' or ','");
  }
  const char delimiter = options.delimiter;
  if (delimiter == '"' || delimiter == '\n' || delimiter == '\r' ||
      static_cast<unsigned char>(delimiter) > 0x7f) {
    refuse_file(name, "the option delimiter must be an ASCII character other than a quote or a line end");
  }
}

std::optional<Instant> given_origin(std::string_view name, const TableOptions& options) {
  if (options.time_origin.empty()) return {};
  const auto moment = read_moment(trimmed(options.time_origin));
  if (!moment || !moment->day_first || moment->day_first != moment->month_first) {
    refuse_file(name, fmt::format("the option time_origin is {}; write it as 2026-12-31 08:30",
                                  shown(options.time_origin)));
  }
  return instant_of(*moment, *moment->day_first);
}

std::shared_ptr<const TableView> view_of(std::string bytes, const std::string& name,
                                         const TableOptions& options) {
  check_options(name, options);
  const auto origin = given_origin(name, options);
  return std::make_shared<TableView>(
      TableView{std::make_shared<Contents>(std::move(bytes), name, options), {}, origin});
}

std::optional<Instant> earliest_date(const Contents& contents, const Column& column) {
  std::optional<Instant> earliest;
  for (std::size_t row = 0; row < contents.size(); ++row) {
    const auto instant = Cell{contents, row, column}.instant();
    if (instant && (!earliest || *instant < *earliest)) earliest = instant;
  }
  return earliest;
}

// Sorting a night shift's 23:50, 00:10 would put its end before its start.
void check_no_midnight(const Contents& contents, const Column& column) {
  constexpr std::int64_t half_day = 43'200;
  std::optional<Cell> first_drop;
  std::int64_t previous = 0;
  for (std::size_t row = 0; row < contents.size(); ++row) {
    const Cell cell{contents, row, column};
    const auto moment = read_moment(cell.text());
    if (!moment || moment->has_date || moment->seconds >= 2 * half_day) return;
    if (!first_drop && previous - moment->seconds > half_day) first_drop.emplace(cell);
    previous = moment->seconds;
  }
  if (!first_drop) return;
  first_drop->refuse_text("could be out of order or on the next day; add dates, or sort the rows");
}

// A date that has lost its format is saved as the days since 1900. A log in seconds since midnight can lie in
// the same range, but one in larger units hardly ever does.
void check_no_day_counts(const Contents& contents, const Column& column, const std::vector<double>& times) {
  const auto unit = contents.options().time_unit;
  const bool holds_numbers = column.numeric.lines[0] != 0;
  const auto is_day_count = [](double time) { return time >= 40'000 && time <= 55'000; };  // 2009 to 2050
  if (unit == TimeUnit::unknown || unit == TimeUnit::seconds || !holds_numbers) return;
  if (!std::all_of(times.begin(), times.end(), is_day_count)) return;
  Cell{contents, 0, column}.refuse_text(
      "could be a time or a spreadsheet's number for a date; format the column as dates, or count from the "
      "start of the run");
}

void check_no_totals(const Contents& contents) {
  const auto& labels = contents.columns().front();
  for (std::size_t row = 0; row < contents.size() && labels.has_text; ++row) {
    const Cell cell{contents, row, labels};
    if (is_total(cell.text()) || is_one_of(key_of(cell.text()), {"average", "average:", "mean", "mean:"})) {
      cell.refuse_text("marks a summary of other rows, which is not an observation; delete the row");
    }
  }
}

std::vector<double> sample_of(const TableView& view, std::string_view name, double (Cell::*read)() const) {
  const auto& contents = *view.contents;
  const auto& column = contents.column(name);
  check_no_totals(contents);
  std::vector<double> values(contents.size());
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = (Cell{contents, view.row(i), column}.*read)();
  return values;
}

}  // namespace
}  // namespace detail::table

Table::Table(const std::string& path, const TableOptions& options)
    : view_{detail::table::view_of(detail::table::read_bytes(path, options.max_bytes), path, options)} {}

Table Table::from_text(std::string_view text, const std::string& name, const TableOptions& options) {
  detail::table::check_bytes(text, name, options.max_bytes);
  return Table{detail::table::view_of(std::string{text}, name, options)};
}

const std::string& Table::name() const { return view_->contents->name(); }

const std::vector<std::string>& Table::columns() const { return view_->contents->column_names(); }

bool Table::has(std::string_view column) const {
  const auto key = detail::table::key_of(column);
  const auto& all = view_->contents->columns();
  return std::any_of(all.begin(), all.end(), [&](const auto& candidate) { return candidate.key == key; });
}

std::size_t Table::size() const { return view_->contents->size(); }

Table::Row Table::operator[](std::size_t index) const {
  if (index >= size()) {
    detail::table::refuse_file(
        name(), fmt::format("there is no row {}: the table has {}, counted from 0", index, size()));
  }
  return {*this, view_->row(index)};
}

Table::Iterator Table::begin() const { return {this, 0}; }

Table::Iterator Table::end() const { return {this, size()}; }

Table Table::in_order_of(std::string_view column) const {
  const auto& contents = *view_->contents;
  const auto& key = contents.column(column);
  auto sorted = std::make_shared<detail::TableView>(*view_);
  if (contents.options().time_origin.empty()) {
    if (const auto earliest = detail::table::earliest_date(contents, key)) sorted->origin = earliest;
  }
  std::vector<double> times(size());
  for (std::size_t row = 0; row < size(); ++row) {
    const detail::table::Cell cell{contents, row, key};
    times[row] = cell.time(sorted->origin);
    if (times[row] < 0) cell.refuse_text("is before time 0, when a run starts");
  }
  detail::table::check_no_midnight(contents, key);
  detail::table::check_no_day_counts(contents, key, times);

  auto& order = sorted->order;
  order.resize(size());
  std::iota(order.begin(), order.end(), 0U);
  std::stable_sort(order.begin(), order.end(), [&](std::uint32_t a, std::uint32_t b) {
    return times[view_->row(a)] < times[view_->row(b)];
  });
  for (auto& place : order) place = static_cast<std::uint32_t>(view_->row(place));
  return Table{std::move(sorted)};
}

std::vector<double> Table::numbers(std::string_view column) const {
  return detail::table::sample_of(*view_, column, &detail::table::Cell::number);
}

std::vector<double> Table::durations(std::string_view column) const {
  return detail::table::sample_of(*view_, column, &detail::table::Cell::duration);
}

void Table::refuse(std::string_view column, std::string_view cause) const {
  const auto& contents = *view_->contents;
  contents.refuse(contents.header_line(), contents.column(column), cause);
}

std::string Table::Row::text(std::string_view column) const { return std::string{cell(column).text()}; }

bool Table::Row::blank(std::string_view column) const { return cell(column).text().empty(); }

double Table::Row::number(std::string_view column) const { return cell(column).number(); }

std::int64_t Table::Row::integer(std::string_view column) const { return cell(column).integer(); }

double Table::Row::time(std::string_view column) const { return cell(column).time(table_.view_->origin); }

double Table::Row::duration(std::string_view column) const { return cell(column).duration(); }

std::size_t Table::Row::line() const { return table_.view_->contents->line(index_); }

void Table::Row::refuse(std::string_view column, std::string_view cause) const { cell(column).refuse(cause); }

detail::table::Cell Table::Row::cell(std::string_view column) const {
  return {*table_.view_->contents, index_, column};
}

}  // namespace holdfast
