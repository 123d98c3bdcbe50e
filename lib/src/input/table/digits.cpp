#include "input/table/digits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bitset>
#include <cmath>
#include "input/table/contents.hpp"
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

bool is_all_digits(std::string_view text) { return !text.empty() && std::ranges::all_of(text, is_digit); }

std::optional<Moment> clock_of(std::int64_t hours, std::int64_t minutes, std::int64_t seconds) {
  Moment moment;
  moment.has_clock = true;
  moment.seconds = (hours * 60 + minutes) * 60 + seconds;
  return minutes < 60 && seconds < 60 && moment.seconds <= seconds_a_day ? std::optional{moment}
                                                                         : std::nullopt;
}

std::optional<Moment> read_clock_digits(std::string_view cell, Packing packing) {
  const auto digits = take_digits(cell);
  if (digits.empty() || digits.size() > 6) return {};
  const auto value = value_of_digits(digits);
  if (take(cell, '.') || take(cell, ',')) {
    if (!is_all_digits(cell) || cell.size() > 2) return {};
    // pandas writes 750.0 in a column with gaps, and a spreadsheet drops the zero of 7.50.
    if (digits.size() <= 2 && packing == Packing::hours_first) {
      return clock_of(value, value_of_digits(cell) * (cell.size() == 1 ? 10 : 1), 0);
    }
    if (value_of_digits(cell) != 0) return {};
  } else if (!cell.empty()) {
    return {};
  }
  if (packing == Packing::seconds_last || digits.size() > 4)
    return clock_of(value / 10'000, value / 100 % 100, value % 100);
  if (packing == Packing::minutes_last || digits.size() > 2) return clock_of(value / 100, value % 100, 0);
  return clock_of(value, 0, 0);
}

std::optional<Moment> read_date_digits(std::string_view cell, std::size_t date_digits) {
  const auto clock = cell.substr(std::min(cell.size(), date_digits));
  if (cell.size() < date_digits || clock.size() > 6 || clock.size() % 2 != 0) return {};
  auto moment = read_clock_digits(clock.empty() ? "0" : clock, Packing::hours_first);
  if (!moment) return {};
  moment->has_date = true;
  moment->date = read_packed_date(cell.substr(0, date_digits));
  return moment->date.day_first || moment->date.month_first ? moment : std::nullopt;
}

std::optional<Moment> read_count(std::string_view cell, TimeFormat format) {
  const auto [with_point, with_comma] = read_number(cell);
  double count = with_point.value_or(with_comma.value_or(-1));
  if (count < 0) return {};
  double per_second = format == TimeFormat::unix_seconds ? 1 : 1'000;
  // The days of a spreadsheet are too coarse for anything below a millisecond.
  if (format == TimeFormat::spreadsheet) count = std::round((count - 25'569) * seconds_a_day * per_second);
  const double seconds = std::floor(count / per_second);
  if (seconds > 1e11) return {};
  const double day = std::floor(seconds / seconds_a_day);
  Moment moment;
  moment.has_date = moment.has_clock = true;
  moment.has_zone = format != TimeFormat::spreadsheet;
  moment.date.day_first = moment.date.month_first = static_cast<std::int32_t>(day);
  moment.seconds = static_cast<std::int64_t>(seconds - day * seconds_a_day);
  moment.fraction = (count - seconds * per_second) / per_second;
  return moment;
}

// The cells of a column that are numbers.
class NumberCells {
 public:
  NumberCells(const Contents& contents, const Column& column)
      : contents_{contents}, position_{column.position} {}

  bool all(const auto& test) const {
    return std::ranges::all_of(contents_.rows(),
                               [&](RowNumber row) { return !is_number(row) || test(text(row)); });
  }
  bool all_within(double least, double most) const {
    return all([=](std::string_view cell) {
      const auto [with_point, with_comma] = read_number(cell);
      const double value = with_point.value_or(with_comma.value_or(0));
      return value >= least && value <= most;
    });
  }
  RowNumber first() const {
    return *std::ranges::find_if(contents_.rows(), [&](RowNumber row) { return is_number(row); });
  }

 private:
  bool is_number(RowNumber row) const { return contents_.grid().look(row, position_).kind() == Kind::number; }
  std::string_view text(RowNumber row) const { return contents_.grid().cell(row, position_); }

  const Contents& contents_;
  std::size_t position_;
};

// Plain numbers, sooner or later, end in 60 to 99. Clock times never do, and may have a leading zero.
std::optional<Doubt> doubt_of_clock_times(const Contents& contents, const Column& column) {
  const NumberCells cells{contents, column};
  const auto packing = packing_of(contents, column);
  std::bitset<60> minutes;
  std::bitset<25> hours;
  bool has_leading_zero = false;
  bool has_short_cell = false;
  const bool are_clock_times = cells.all([&](std::string_view cell) {
    const auto moment = read_clock_digits(cell, packing);
    if (!moment || (packing == Packing::hours_first && (cell.size() < 4 || is_digit(cell[cell.size() - 3]))))
      return false;
    minutes.set(static_cast<std::size_t>(moment->seconds / 60 % 60));
    hours.set(static_cast<std::size_t>(moment->seconds / 3'600));
    has_leading_zero = has_leading_zero || (cell.size() > 3 && cell[0] == '0' && is_digit(cell[1]));
    has_short_cell = has_short_cell || moment->seconds < 3'600;
    return true;
  });
  if (!are_clock_times) return {};
  const auto& others = contents.columns().in_file();
  const bool has_dates =
      std::ranges::any_of(others, [](const Column& other) { return other.survey.mostly(Kind::date); });
  const std::size_t enough_minutes = has_short_cell ? 8 : packing == Packing::hours_first ? 5 : 4;
  const bool is_no_accident = hours.count() > (has_short_cell ? 2U : 1U) && minutes.count() >= enough_minutes;
  if (!has_leading_zero && !is_no_accident && !(has_dates && !has_short_cell)) return {};
  return Doubt{cells.first(),
               fmt::format("could be a clock time or a plain number; {}",
                           contents.request().advice("time_format", "clock or number")),
               has_leading_zero};
}

}  // namespace

Packing packing_of(const Contents& contents, const Column& column) {
  std::size_t longest = 0;
  NumberCells{contents, column}.all([&](std::string_view cell) {
    longest = std::max(longest, take_digits(cell).size());
    return true;
  });
  if (longest > 4) return Packing::seconds_last;
  return longest > 2 ? Packing::minutes_last : Packing::hours_first;
}

std::optional<Moment> read_digits(std::string_view cell, TimeFormat format, Packing packing) {
  if (is_clock_format(format)) return read_clock_digits(cell, packing);
  if (format != TimeFormat::date) return read_count(cell, format);
  if (!is_all_digits(cell)) return {};
  const auto moment = read_date_digits(cell, 8);
  return moment ? moment : read_date_digits(cell, 6);
}

bool could_be_clock_time(std::string_view cell) {
  if (!read_clock_digits(cell, Packing::hours_first) || cell.size() < 3) return false;
  return is_all_digits(cell) || is_among(cell.substr(cell.size() - 2), "10 15 20 30 40 45");
}

TimeFormat format_of_digits(const Contents& contents, const Column& column, std::optional<Doubt>& doubt) {
  const auto given = contents.options().time_format;
  if (given == TimeFormat::number || column.survey.count(Kind::number) == 0 || column.unit.seconds != 0)
    return TimeFormat::number;
  const NumberCells cells{contents, column};
  // Ten digits may as well count seconds.
  if (cells.all([](std::string_view cell) {
        return cell.size() != 10 && is_all_digits(cell) && read_date_digits(cell, 8);
      })) {
    return TimeFormat::date;
  }
  if (given != TimeFormat::unknown) return given;

  const auto ask = [&](std::string_view what, std::string_view formats) {
    doubt = Doubt{cells.first(), fmt::format("could be a plain number or {}; {}", what,
                                             contents.request().advice("time_format", formats))};
  };
  // A log in seconds can lie in the range of such counts, but one in larger units hardly ever does.
  const auto unit = contents.options().time_unit;
  const bool may_be_seconds = unit == TimeUnit::unknown || unit == TimeUnit::seconds;
  const auto is_date = [](std::string_view cell) {
    return read_digits(cell, TimeFormat::date, {}).has_value();
  };
  if (column.survey.count(Kind::number) > 2 && cells.all(is_date)) {
    ask("a date in digits", "date or number");
  } else if (!may_be_seconds && cells.all_within(40'000, 55'000)) {  // 2009 to 2050
    ask("a spreadsheet's number for a date", "spreadsheet or number");
  } else if (!may_be_seconds && cells.all_within(9e8, 4e9)) {
    ask("the seconds since 1970", "unix or number");
  } else if (unit != TimeUnit::unknown && cells.all_within(9e11, 4e12)) {
    ask("the milliseconds since 1970", "unix-ms or number");
  } else {
    doubt = doubt_of_clock_times(contents, column);
  }
  return TimeFormat::number;
}

}  // namespace holdfast::detail::table
