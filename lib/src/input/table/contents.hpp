#pragma once

#include <array>
#include <cstdint>
#include <holdfast/io/table/table.hpp>
#include <optional>
#include "input/table/layout.hpp"

namespace holdfast::detail {
namespace table {

/// The first line that can only be read in one of two ways, and the first for the other; 0 if there is none.
struct Evidence {
  std::array<std::size_t, 2> lines{};

  void note(bool first_way, bool second_way, std::size_t line) {
    if (first_way == second_way) return;
    auto& known = lines[first_way ? 0 : 1];
    if (known == 0) known = line;
  }
  bool any() const { return lines[0] != 0 || lines[1] != 0; }
  bool conflicts() const { return lines[0] != 0 && lines[1] != 0; }
};

struct Column {
  std::string name;
  std::string key;
  std::size_t position = 0;  // in the file, from 0
  bool has_cells = false;
  bool has_text = false;
  Evidence decimal_mark;  // point, comma
  Evidence date_order;    // day first, month first
  Evidence zone;          // dates with one, without
  Evidence dated;         // times with a date, without
  Evidence numeric;       // numbers, dates or clock times
};

/// A point in time, in seconds since 1970.
struct Instant {
  std::int64_t seconds = 0;
  double fraction = 0;
  bool has_zone = false;

  auto operator<=>(const Instant&) const = default;
};

/// The cells of a file, and what they show about how to read each other.
class Contents {
 public:
  Contents(std::string bytes, std::string name, TableOptions options);

  const std::string& name() const { return name_; }
  const TableOptions& options() const { return options_; }
  char delimiter() const { return layout_.delimiter; }
  std::size_t header_line() const { return layout_.first.line; }
  const std::vector<Column>& columns() const { return columns_; }
  const std::vector<std::string>& column_names() const { return column_names_; }
  /// What the columns of numbers show, taken together.
  const Evidence& decimal_mark() const { return decimal_mark_; }
  const Evidence& date_order() const { return date_order_; }

  /// Throws unless exactly one column has this name.
  const Column& column(std::string_view name) const;

  std::size_t size() const { return rows_.size(); }
  std::size_t line(std::size_t row) const { return rows_[row].line; }
  std::string_view cell(std::size_t row, const Column& column) const;

  [[noreturn]] void refuse(std::size_t line, const Column& column, std::string_view cause) const;

 private:
  struct StoredRow {
    std::uint32_t line;
    std::uint32_t first_cell;
    std::uint32_t cells;
  };

  void check(const Record& record) const;
  void add(const Record& record);
  void finish_columns();
  void check_last_row() const;
  [[noreturn]] void refuse_unknown(std::string_view name) const;

  std::string name_;
  TableOptions options_;
  Layout layout_;
  std::vector<Column> columns_;
  std::vector<std::string> column_names_;
  Evidence decimal_mark_;
  Evidence date_order_;
  std::vector<StoredRow> rows_;
  std::string text_;                      // of all cells, end to end
  std::vector<std::uint32_t> bounds_{0};  // cell i runs from bounds_[i] to bounds_[i + 1]
};

}  // namespace table

/// What a `Table` is: contents in some order, with a date for time 0.
struct TableView {
  std::shared_ptr<const table::Contents> contents;
  std::vector<std::uint32_t> order;  // empty for that of the file
  std::optional<table::Instant> origin;

  std::size_t row(std::size_t index) const { return order.empty() ? index : order[index]; }
};

}  // namespace holdfast::detail
