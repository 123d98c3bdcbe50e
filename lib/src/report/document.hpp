#pragma once

#include <string>
#include <utility>
#include <variant>
#include <vector>
#include "report/cell.hpp"
#include "report/chart.hpp"

// What a report says, as plain data. `draw_text` and `draw_page` lay it out, and choose no figure and no
// word.
namespace holdfast::detail::report {

enum class Tone { plain, verdict, warning, hint };

struct Prose {
  Tone tone = Tone::plain;
  std::vector<std::string> paragraphs{};
  std::string title{};                  ///< warnings with none are headed as warnings
  std::vector<std::string> verbatim{};  ///< before the paragraphs, and never wrapped: code, commands, causes
};

/// The first column has the rows' labels. A column with nothing under its header is left out, and columns
/// that do not fit go on below.
struct Table {
  std::string title{};
  std::vector<std::string> header{};  ///< may be empty
  std::vector<std::vector<Cell>> rows{};
};

/// How many cells the longest row has, or the header.
std::size_t column_count(const Table& table);

/// Named values. The text sets them in columns, without their meanings.
struct Facts {
  struct Fact {
    std::string name{};
    std::string value{};
    std::string meaning{};
    std::string id{};  ///< of the value's element on the page
  };

  std::vector<Fact> facts{};
};

/// Where a block appears. A few are of use in one place only, such as the caption of a drawing.
enum class Medium { any, text, page };

struct Block {
  using Content = std::variant<Prose, Table, Facts, Tiles, Bars, Stacks, Plots, HeatMap>;

  Content content;
  Medium medium = Medium::any;

  /// Whether it is meant for the text or the page, and has anything to show there.
  bool appears_in(Medium where) const;
};

/// One with nothing to show is left out. The text has one level of headings: a block's own title, or else the
/// section's.
struct Section {
  std::string id{};  ///< of its element on the page
  std::string title{};
  std::vector<Block> blocks{};
  bool folded =
      false;  ///< the text leaves it out, and the page shows its title until the reader clicks on that
  bool appendix = false;  ///< on the page it comes after the charts of a watched run

  Section& add(Block::Content content, Medium medium = Medium::any) {
    blocks.push_back({std::move(content), medium});
    return *this;
  }
};

struct Document {
  std::string title{};
  std::string subtitle{};
  std::vector<std::string> preamble{};  ///< lines under the title, on what was run or read
  std::vector<Section> sections{};

  /// The reference is valid until the next section is added.
  Section& add_section(std::string id, std::string heading) {
    return sections.emplace_back(Section{std::move(id), std::move(heading)});
  }
};

}  // namespace holdfast::detail::report
