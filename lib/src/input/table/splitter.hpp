#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast::detail::table {

/// The delimiter of a table with one column: decoded text never holds it.
inline constexpr char no_delimiter = '\0';

/// One row of the file. Quotes can carry it over several lines.
struct Record {
  std::size_t line = 0;
  std::vector<std::string> cells;  // unquoted and trimmed, up to the last one that is not blank
  std::size_t width = 0;           // the number of cells, blank ones at the end included
  bool after_gap = false;          // a blank row comes before it
  const char* fault = nullptr;     // what is wrong with cell number `fault_column`
  std::size_t fault_column = 0;
};

/// Splits text into records. It notes faults and goes on, since it may be reading a title or trying the wrong
/// delimiter.
class Splitter {
 public:
  Splitter(std::string_view text, char delimiter) : rest_{text}, delimiter_{delimiter} {}

  /// Reads the next record that is not blank; false at the end of the text.
  bool next(Record& record);

 private:
  void read_record(Record& record);
  void read_cell(Record& record);
  bool take_quoted(std::string& cell);
  std::string_view take_plain();

  std::string_view rest_;
  char delimiter_;
  std::size_t line_ = 1;
};

}  // namespace holdfast::detail::table
