#include "input/table/kind.hpp"

#include <algorithm>
#include "input/table/decimal.hpp"
#include "input/table/moment.hpp"
#include "input/table/text.hpp"
#include "input/table/unit.hpp"

namespace holdfast::detail::table {
namespace {

// What programs and people write for no value. Dashes alone leave an empty key.
bool means_missing(std::string_view cell) {
  if (cell.size() > 7) return false;
  if (cell.size() > 2 && is_letter(cell[0]) &&
      std::string_view{"nNmMuUkK"}.find(cell[0]) == std::string_view::npos) {
    return false;
  }
  const auto key = key_of(cell);
  return key.empty() || is_among(key,
                                 "na n/a n.a. #n/a <na> nan nat null (null) nil none \\n missing unknown "
                                 "k.a. #nv n/d n.d. . ? – —");
}

// Moving the decimal mark makes 85.3% the same double as 0.853.
NumberReadings read_percentage(std::string_view cell) {
  if (!cell.ends_with('%')) return {};
  const auto share = [number = trimmed(cell.substr(0, cell.size() - 1))](char mark) {
    const auto plain = plain_number(number, mark);
    return plain ? parse_double(*plain + "e-2") : std::nullopt;
  };
  return {share('.'), share(',')};
}

Look look_of_amount(Kind kind, const NumberReadings& readings) {
  if (!readings.with_comma) return Look{kind, Needs::decimal_point};
  return Look{kind, readings.with_point ? Needs::nothing : Needs::decimal_comma};
}

}  // namespace

Look look_of(std::string_view cell) {
  if (cell.empty()) return {};
  if (std::ranges::none_of(cell, is_digit)) return Look{means_missing(cell) ? Kind::missing : Kind::word};
  if (const auto number = read_number(cell); number.valid()) return look_of_amount(Kind::number, number);
  if (const auto moment = read_moment(cell)) {
    if (!moment->has_date) return Look{Kind::clock};
    const auto& date = moment->date;
    const auto kind = moment->clock() == 0 ? Kind::date : Kind::stamp;
    if (date.day_first.has_value() == date.month_first.has_value()) return Look{kind};
    return Look{kind, date.day_first ? Needs::day_first : Needs::month_first};
  }
  if (const auto share = read_percentage(cell); share.valid()) return look_of_amount(Kind::percent, share);
  if (const auto seconds = read_duration(cell); seconds.valid())
    return look_of_amount(Kind::duration, seconds);
  return Look{Kind::code};
}

NumberReadings read_amount(std::string_view cell, Kind kind) {
  if (kind == Kind::number) return read_number(cell);
  if (kind == Kind::percent) return read_percentage(cell);
  if (kind == Kind::duration) return read_duration(cell);
  const auto moment = kind == Kind::clock ? read_moment(cell) : std::nullopt;
  if (!moment) return {};
  return {moment->clock(), moment->clock()};
}

}  // namespace holdfast::detail::table
