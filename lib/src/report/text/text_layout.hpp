#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace holdfast::detail {

/// Lays out plain text for a terminal. Control characters in what it is given are shown as spaces, so that a
/// name from a file cannot move the cursor or break a table.
class TextLayout {
 public:
  using Row = std::vector<std::string>;
  static constexpr std::size_t width = 100;

  /// A blank line, then a title.
  void heading(std::string_view title);
  void gap();
  /// Wraps at spaces, but keeps "1 ± 2" together.
  void paragraph(std::string_view text, std::size_t indent = 2);
  /// Keeps the line breaks of `text` and adds none, so that a command can be copied.
  void verbatim(std::string_view text, std::size_t indent = 2);
  /// Sets short items in even columns, row by row, and never breaks one.
  void columns(const std::vector<std::string>& items);
  /// The first row is the header; an empty header or column is left out. The first column is set left and the
  /// others right. Columns that do not fit go on below, with the first repeated.
  void table(const std::vector<Row>& rows);

  const std::string& text() const noexcept { return text_; }

 private:
  void line(std::string_view text, std::size_t indent);

  std::string text_;
};

}  // namespace holdfast::detail
