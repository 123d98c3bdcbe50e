#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>
#include "input/table/columns.hpp"
#include "input/table/timeline.hpp"
#include "input/table/totals.hpp"

namespace holdfast::detail::table {

/// The cells of a file, and what they show about how to read each other. It may be used from many threads.
class Contents {
 public:
  Contents(std::string bytes, Request request);

  const Request& request() const { return request_; }
  const TableOptions& options() const { return request_.options; }
  const Grid& grid() const { return grid_; }
  const Columns& columns() const { return *columns_; }
  /// Those that hold data and meet the conditions, in the order of the file.
  const std::vector<RowNumber>& rows() const { return rows_; }
  /// The maps and conditions of the options that applied to this file.
  const std::vector<std::string>& used_maps() const { return used_maps_; }
  const std::vector<std::string>& used_conditions() const { return used_conditions_; }
  /// What the columns of numbers and of dates show, taken together.
  const Evidence& decimal_mark() const { return decimal_mark_; }
  const Evidence& date_order() const { return date_order_; }

  /// The times of a column, which are worked out once. With `joined`, clock times take the dates beside them.
  const Timeline& timeline(const Column& column, bool joined) const;

  /// Throws if a row may be a sum or a mean of others, which would spoil a sample or a replay.
  void check_no_doubtful_rows() const;

  /// Keeps what was skipped or assumed, as a sentence without its subject: "skipped line 7".
  void note(std::string predicate) const;
  std::vector<std::string> notes() const;

 private:
  Grid read_grid(std::string bytes);
  void set_summaries_aside(const std::vector<SummaryRow>& summaries);

  Request request_;
  mutable std::recursive_mutex mutex_;  // guards the notes and the timelines
  mutable std::vector<std::string> notes_;
  mutable std::map<std::pair<const Column*, bool>, Timeline> timelines_;
  Grid grid_;
  std::vector<RowNumber> rows_;
  std::unique_ptr<Columns> columns_;
  std::vector<SummaryRow> doubtful_;
  std::vector<std::string> used_maps_;
  std::vector<std::string> used_conditions_;
  Evidence decimal_mark_;
  Evidence date_order_;
};

}  // namespace holdfast::detail::table
