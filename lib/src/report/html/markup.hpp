#pragma once

#include <optional>
#include <string>
#include <string_view>
#include "report/chart.hpp"

// The pieces of HTML that several kinds of block share.
namespace holdfast::detail::report {

std::string cell_html(const Cell& cell);
/// A box around `contents`, which is HTML. The title and its caption may be empty.
std::string card_html(std::string_view classes, std::string_view title, std::string_view contents,
                      std::string_view caption = {});
/// Says that `count` things had no room; empty for none.
std::string left_out_html(std::size_t count, std::string_view noun);
/// The class that gives an element its color: the one that was chosen, or else the one for its place.
std::string color_class(std::optional<Color> color, std::size_t place);
/// One entry of a legend: a sample of those classes, and its name.
std::string legend_entry_html(std::string_view classes, std::string_view name);
std::string legend_html(std::string_view entries);

/// The HTML of the first items, and the sentence on those that had no room.
struct Fitted {
  std::string html;
  std::string left_out;
};

template <class Items, class Draw>
Fitted fit_in(std::size_t room, const Items& items, std::string_view noun, Draw draw) {
  Fitted fitted;
  std::size_t done = 0;
  for (; done < items.size() && fitted.html.size() < room; ++done) fitted.html += draw(items[done]);
  fitted.left_out = left_out_html(items.size() - done, noun);
  return fitted;
}

}  // namespace holdfast::detail::report
