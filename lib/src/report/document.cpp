#include "report/document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include "report/figure_text.hpp"

namespace holdfast::detail::report {
namespace {

struct IsEmpty {
  bool operator()(const Prose& prose) const { return prose.paragraphs.empty() && prose.verbatim.empty(); }
  bool operator()(const Table& table) const { return table.rows.empty(); }
  bool operator()(const Facts& facts) const { return facts.facts.empty(); }
  bool operator()(const Tiles& tiles) const { return tiles.tiles.empty(); }
  bool operator()(const Bars& bars) const { return bars.bars.empty(); }
  bool operator()(const Stacks& stacks) const { return stacks.stacks.empty(); }
  bool operator()(const Plots& plots) const { return plots.plots.empty() || (in_text && !plots.sparklines); }
  bool operator()(const HeatMap& map) const { return map.spots.empty(); }

  bool in_text;
};

}  // namespace

bool Block::appears_in(Medium where) const {
  return (medium == Medium::any || medium == where) && !std::visit(IsEmpty{where == Medium::text}, content);
}

std::size_t column_count(const Table& table) {
  std::size_t count = table.header.size();
  for (const auto& row : table.rows) count = std::max(count, row.size());
  return count;
}

std::string name_of(const Axis& axis) {
  return axis.title.empty() || axis.unit.empty() ? axis.title + axis.unit
                                                 : fmt::format("{} ({})", axis.title, axis.unit);
}

std::string show_on(const Axis& axis, double value) { return show_value({.fraction = axis.percent}, value); }

std::string show_share(double share) {
  if (!std::isfinite(share)) return "no data";
  return share > 0 && share < 0.0005 ? "<0.1%" : fmt::format("{:.1f}%", 100 * share);
}

std::vector<std::size_t> Stacks::layers_in_use() const {
  std::vector<std::size_t> used;
  for (std::size_t i = 0; i < layers.size(); ++i) {
    if (std::ranges::any_of(
            stacks, [i](const Stack& stack) { return i < stack.shares.size() && stack.shares[i] > 0; }))
      used.push_back(i);
  }
  return used;
}

std::string HeatMap::text_of(const Spot& spot) const {
  return spot.text.empty() && spot.value && std::isfinite(*spot.value) ? show_on(values, *spot.value)
                                                                       : spot.text;
}

}  // namespace holdfast::detail::report
