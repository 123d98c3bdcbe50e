#pragma once

#include <string>
#include <utility>

namespace holdfast::detail::report {

/// A figure or a label in a table or a chart. It is plain text, whatever characters it has.
struct Cell {
  Cell() = default;
  Cell(std::string shown) : text{std::move(shown)} {}
  Cell(const char* shown) : text{shown} {}

  std::string text;
  // The text report has no room for these, or no use.
  std::string plain;  ///< what the page says in place of a name that is meant for flags: "berths: mean wait"
  std::string note;   ///< in small type beneath it
  std::string key;    ///< for programs that read the page, as the attribute `data-figure`
  bool caution = false;  ///< the text has the note too, at the end of a row in which no other has one
};

}  // namespace holdfast::detail::report
