#pragma once

#include <string>
#include <string_view>
#include "input/table/digits.hpp"
#include "input/table/timeline.hpp"

namespace holdfast::detail::table {

/// Reads the cells of one column as they stand, each by itself.
class StampReader {
 public:
  /// `format` says what a cell of digits is. Throws if the column has dates in both orders.
  StampReader(const Contents& contents, const Column& column, TimeFormat format);

  Stamp read(RowNumber row);
  /// The zone that the cell which was last read names, if it gives no offset.
  std::string_view zone_name() const { return zone_name_; }

 private:
  Fault place_date(const Date& date, Stamp& stamp) const;

  const Contents& contents_;
  const Column& column_;
  TimeFormat format_;
  Packing packing_;
  DateOrder order_;
  std::string_view zone_name_;
};

/// What is wrong with a cell, as the predicate of a sentence.
std::string describe(Fault fault, const Request& request);

}  // namespace holdfast::detail::table
