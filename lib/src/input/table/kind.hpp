#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include "input/table/number.hpp"

namespace holdfast::detail::table {

/// What a cell looks like, judged by itself.
enum class Kind : std::uint8_t {
  blank,
  missing,   // NA
  number,    // 12.5
  percent,   // 85%
  duration,  // 12 min
  clock,     // 08:30
  date,      // 2026-03-14, perhaps with 00:00
  stamp,     // 2026-03-14 08:30
  code,      // text with a digit
  word,      // text without
};
inline constexpr std::size_t kind_count = 10;

inline bool is_absent(Kind kind) { return kind <= Kind::missing; }
inline bool is_amount(Kind kind) { return kind >= Kind::number && kind <= Kind::clock; }
inline bool is_dated(Kind kind) { return kind == Kind::date || kind == Kind::stamp; }
inline bool is_value(Kind kind) { return is_amount(kind) || is_dated(kind); }
inline bool is_text(Kind kind) { return kind >= Kind::code; }

/// The one convention under which a cell can be read.
enum class Needs : std::uint8_t { nothing, decimal_point, decimal_comma, day_first, month_first };

/// A cell's kind, and what it shows about how to read others. One is kept for each cell, so it is one byte.
class Look {
 public:
  Look() = default;
  explicit Look(Kind kind, Needs needs = Needs::nothing)
      : bits_{static_cast<std::uint8_t>(static_cast<unsigned>(kind) | static_cast<unsigned>(needs) << 4U)} {}

  Kind kind() const { return static_cast<Kind>(bits_ & 15U); }
  Needs needs() const { return static_cast<Needs>(bits_ >> 4U); }

 private:
  std::uint8_t bits_ = 0;
};

Look look_of(std::string_view cell);
inline Kind kind_of(std::string_view cell) { return look_of(cell).kind(); }

/// The value of a number, the share of 1 of a percentage, or the seconds of a duration or a clock time.
NumberReadings read_amount(std::string_view cell, Kind kind);

}  // namespace holdfast::detail::table
