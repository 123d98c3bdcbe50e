#pragma once

#include <holdfast/io/table/table.hpp>
#include <memory>
#include <string>
#include <vector>
#include "input/table/cell.hpp"

namespace holdfast::detail {

/// What a `Table` is: some rows of a file in some order, with a date for time 0.
struct TableView {
  std::shared_ptr<const table::Contents> contents;
  std::vector<table::RowNumber> rows;
  table::Origin origin;
};

namespace table {

/// Opens a table and its rows to the rest of the library.
struct Access {
  static Table make(std::string bytes, const Request& request);
  static const TableView& view(const Table& table) { return *table.view_; }
  static const TableView& view(const Table::Row& row) { return *row.table_.view_; }
  static RowNumber number(const Table::Row& row) { return static_cast<RowNumber>(row.index_); }
};

}  // namespace table
}  // namespace holdfast::detail
