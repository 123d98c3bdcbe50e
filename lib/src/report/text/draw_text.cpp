#include "report/text/draw_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include "report/figure_text.hpp"
#include "report/text/text_layout.hpp"

namespace holdfast::detail::report {
namespace {

/// Each character shows the highest of the points that it covers, so that no peak is hidden.
std::string sparkline(const Series& series, const Axis& axis) {
  constexpr std::array<std::string_view, 8> levels{"▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
  const auto size = series.points.size();
  std::vector<double> peaks(std::min<std::size_t>(size, 50), -HUGE_VAL);
  double low = HUGE_VAL;
  for (std::size_t i = 0; i < peaks.size(); ++i) {
    for (auto k = i * size / peaks.size(); k < (i + 1) * size / peaks.size(); ++k) {
      if (!std::isfinite(series.points[k].y)) continue;
      peaks[i] = std::max(peaks[i], series.points[k].y);
      low = std::min(low, series.points[k].y);
    }
  }
  if (low == HUGE_VAL) return "no data";
  const double high = std::ranges::max(peaks);
  std::string line;
  for (const double peak : peaks) {
    const double height = high / 2 > low / 2 ? (peak / 2 - low / 2) / (high / 2 - low / 2) : 0;
    line += peak < low ? " " : levels[static_cast<std::size_t>(std::lround(height * (levels.size() - 1)))];
  }
  const MetricInfo terms{.unit = axis.unit, .fraction = axis.percent};
  return fmt::format("{}  {} to {}", line, show_value(terms, low), show_value(terms, high));
}

double length_of(const Bar& bar, double origin) {
  const double length = bar.marks.empty() ? 0 : std::abs(bar.marks.front().value.value_or(origin) - origin);
  return std::isfinite(length) ? length : 0;
}

class TextDrawer {
 public:
  std::string draw(const Document& document) {
    const bool both = !document.title.empty() && !document.subtitle.empty();
    layout_.heading(document.title + (both ? ": " : "") + document.subtitle);
    for (const std::string& line : document.preamble) layout_.paragraph(line, 0);
    for (const Section& section : document.sections) {
      section_title_ = section.title;
      for (const Block& block : section.blocks) {
        if (!section.folded && block.appears_in(Medium::text)) std::visit(*this, block.content);
      }
    }
    return layout_.text();
  }

  void operator()(const Prose& prose) {
    if (prose.tone == Tone::hint) {
      layout_.heading(prose.title);
    } else {
      begin(prose.tone == Tone::warning && prose.title.empty() ? "WARNING" : prose.title);
    }
    for (const std::string& text : prose.verbatim) layout_.verbatim(text);
    for (const std::string& text : prose.paragraphs) {
      if (prose.tone == Tone::verdict && &text != &prose.paragraphs.front()) layout_.gap();
      layout_.paragraph(text, prose.tone == Tone::hint ? 0 : 2);
    }
  }

  void operator()(const Table& table) {
    std::vector<TextLayout::Row> rows{table.header};
    const auto columns = std::max<std::size_t>(column_count(table), 2);
    rows.front().resize(columns + 1);
    for (const auto& cells : table.rows) {
      auto& row = rows.emplace_back();
      for (const Cell& cell : cells) row.push_back(cell.text);
      if (std::ranges::count_if(cells, &Cell::caution) != 1) continue;
      row.resize(columns);
      row.push_back(std::ranges::find_if(cells, &Cell::caution)->note);
    }
    begin(table.title);
    layout_.table(rows);
  }

  void operator()(const Facts& facts) {
    std::vector<std::string> items;
    items.reserve(facts.facts.size());
    for (const auto& fact : facts.facts) items.push_back(fact.name + ' ' + fact.value);
    begin({});
    layout_.columns(items);
  }

  void operator()(const Tiles& tiles) {
    Table table;
    for (const auto& tile : tiles.tiles) {
      table.rows.push_back({name_of({tile.label.text, tile.axis.unit}), tile.figure, tile.theory});
      if (!tile.theory.text.empty()) table.header = {"", "simulated", "theory"};
    }
    (*this)(table);
  }

  void operator()(const Bars& bars) {
    constexpr std::size_t longest_bar = 40;
    Table table{bars.title, bars.header};
    table.header.emplace(table.header.begin());
    double longest = 0;
    for (const Bar& bar : bars.bars) longest = std::max(longest, length_of(bar, bars.origin));
    for (const Bar& bar : bars.bars) {
      auto& row = table.rows.emplace_back(bar.cells);
      row.insert(row.begin(), bar.label);
      if (!bars.drawn_in_text || longest == 0) continue;
      std::string drawn(
          static_cast<std::size_t>(std::ceil(length_of(bar, bars.origin) / longest * longest_bar)), '#');
      drawn.resize(longest_bar, ' ');
      row.emplace_back(drawn);
    }
    (*this)(table);
  }

  void operator()(const Stacks& stacks) {
    const auto layers = stacks.layers_in_use();
    Table table{stacks.title, {""}};
    for (const std::size_t i : layers) table.header.push_back(stacks.layers[i].name);
    table.header.push_back(stacks.aside_header);
    for (const auto& [label, shares, aside] : stacks.stacks) {
      auto& row = table.rows.emplace_back(1, label);
      for (const std::size_t i : layers)
        row.emplace_back(i < shares.size() && shares[i] != 0 ? show_share(shares[i]) : "-");
      row.push_back(aside);
    }
    (*this)(table);
  }

  void operator()(const Plots& plots) {
    begin(plots.title);
    for (const Plot& plot : plots.plots) {
      for (const Series& series : plot.series) {
        layout_.paragraph(plot.title + (plot.title.empty() || series.name.empty() ? "" : ", ") + series.name);
        layout_.verbatim(sparkline(series, plot.y), 4);
      }
    }
  }

  void operator()(const HeatMap& map) {
    Table table{map.title, map.columns};
    table.header.insert(table.header.begin(),
                        map.y_title + (map.x_title.empty() ? "" : " \\ " + map.x_title));
    for (std::size_t i = 0; i < map.spots.size(); ++i) {
      auto& row = table.rows.emplace_back(1, i < map.rows.size() ? map.rows[i] : "");
      for (const auto& spot : map.spots[i]) row.emplace_back((spot.best ? "best: " : "") + map.text_of(spot));
    }
    (*this)(table);
  }

 private:
  /// The section's title heads the first block that has none of its own.
  void begin(const std::string& title) {
    layout_.heading(title.empty() ? std::exchange(section_title_, {}) : title);
  }

  TextLayout layout_;
  std::string section_title_;
};

}  // namespace

std::string draw_text(const Document& document) { return TextDrawer{}.draw(document); }

}  // namespace holdfast::detail::report
