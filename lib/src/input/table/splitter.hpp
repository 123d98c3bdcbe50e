#pragma once

#include <cstddef>
#include <forward_list>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast::detail::table {

/// The delimiter of a table with one column: decoded text never holds it.
inline constexpr char no_delimiter = '\0';

/// One row of the file, valid while its text lives. Quotes can carry it over several lines.
struct Record {
  std::size_t line = 0;
  std::vector<std::string_view> cells;  // unquoted and trimmed, up to the last one that is not blank
  std::size_t width = 0;                // the number of cells, blank ones at the end included
  bool after_gap = false;               // a blank row comes before it
  const char* fault = nullptr;          // what is wrong with cell number `fault_column`
  std::size_t fault_column = 0;
  std::shared_ptr<std::forward_list<std::string>> rewritten;  // cells that differ from the text: "a ""b"""
};

/// How the cells of a text are parted.
struct Dialect {
  char delimiter = no_delimiter;  ///< a space stands for any run of spaces and tabs
  std::size_t least_width = 0;    ///< every row ends in blanks up to here, as in a sheet
};

/// Splits text into records. It notes faults and goes on, since it may be reading a title or trying the wrong
/// delimiter.
class Splitter {
 public:
  Splitter(std::string_view text, Dialect dialect) : rest_{text}, dialect_{dialect} {}

  /// Reads the next record that is not blank; false at the end of the text.
  bool next(Record& record);

 private:
  void read_record(Record& record);
  void read_cells(Record& record);
  void read_cell(Record& record);
  bool take_delimiter();
  bool at_lone_quote() const;
  std::string_view take_quoted(Record& record);
  std::string_view take_plain();

  std::string_view rest_;
  Dialect dialect_;
  std::size_t line_ = 1;
  std::size_t usual_width_ = 0;  // that of the last record
  bool lone_quotes_are_dittos_ = false;
  bool met_lone_quote_ = false;
};

}  // namespace holdfast::detail::table
