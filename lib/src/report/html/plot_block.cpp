#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include "output/quoting.hpp"
#include "report/html/blocks.hpp"
#include "report/html/markup.hpp"
#include "report/html/series_drawing.hpp"

namespace holdfast::detail::report {
namespace {

bool stands_around_x(const Series& series) {
  return series.shape == Shape::columns && !series.points.empty() && !series.points.front().x_end;
}

/// Gives the columns that have no end their places: those of several series share the room around each x.
void place_columns(Plot& plot) {
  const auto count = static_cast<double>(std::ranges::count_if(plot.series, stands_around_x));
  double room = HUGE_VAL;
  for (const Series& series : plot.series) {
    for (std::size_t i = 1; i < series.points.size() && stands_around_x(series); ++i) {
      if (const double gap = series.points[i].x - series.points[i - 1].x; gap > 0) room = std::min(room, gap);
    }
  }
  if (room == HUGE_VAL) room = 1;
  const double width = 0.8 * room / count;
  double offset = -0.4 * room;
  for (Series& series : plot.series) {
    if (!stands_around_x(series)) continue;
    for (Point& point : series.points) point.x_end = (point.x += offset) + width;
    offset += width;
  }
}

Rulers rulers_for(const Plot& plot, bool small) {
  Rulers rulers{Ruler{plot.x}, Ruler{plot.y}};
  for (const Series& series : plot.series) {
    if (series.shape == Shape::columns) rulers.y.take(0.0);
    for (const Point& point : series.points) {
      rulers.x.take(point.x);
      rulers.x.take(point.x_end);
      rulers.y.take(point.y);
      rulers.y.take(point.interval);
    }
  }
  for (const Guide& guide : plot.x_guides) rulers.x.take(guide.value);
  for (const Guide& guide : plot.y_guides) rulers.y.take(guide.value);
  // Columns and steps fill the plot from end to end, where round ends would leave a margin.
  const auto fills = [](const Series& series) {
    return series.shape == Shape::columns || series.shape == Shape::steps;
  };
  rulers.x.settle(7, std::ranges::any_of(plot.series, fills));
  rulers.y.settle(small ? 4 : 6);
  return rulers;
}

std::string guides_html(const std::vector<Guide>& guides, const Ruler& ruler, std::string_view side) {
  std::string html;
  for (const auto& [value, label] : guides) {
    if (!ruler.covers(value)) continue;
    html += fmt::format(R"(<div class="guide from-{0}{1}" style="{0}:{2:.2f}%"><span>{3}</span></div>)", side,
                        ruler.percent(value) > 70 ? " before" : "", ruler.percent(value), html_text(label));
  }
  return html;
}

std::string plot_html(Plot plot, bool small, std::size_t room) {
  constexpr std::array emphases{"", " faint", " strong"};
  constexpr std::array samples{"point", "stroke", "stroke", "stroke", "sample"};
  place_columns(plot);
  const Rulers rulers = rulers_for(plot, small);
  std::string legend;
  std::size_t place = 0;
  const auto drawn = fit_in(room, plot.series, "curve", [&](const Series& series) {
    const auto classes =
        color_class(series.color, place++) + emphases.at(static_cast<std::size_t>(series.emphasis));
    if (!series.name.empty())
      legend += legend_entry_html(
          fmt::format("{} {}", samples.at(static_cast<std::size_t>(series.shape)), classes), series.name);
    return fmt::format(R"(<div class="series {}">{}</div>)", classes, series_html(series, rulers));
  });
  return fmt::format(
      R"(<figure class="chart"><figcaption><b>{0}</b> <span class="hint">{1}</span></figcaption>{2})"
      R"(<p class="axis-name up">{3}</p><div class="plot" role="img" aria-label="{0}">{4}{5}{6}{7}</div>)"
      "{8}<p class=\"axis-name\">{9}</p>{10}</figure>\n",
      html_text(plot.title), html_text(plot.caption, sentence_limit), legend_html(legend),
      html_text(name_of(plot.y)), rulers.y.levels_html(), drawn.html,
      guides_html(plot.x_guides, rulers.x, "left"), guides_html(plot.y_guides, rulers.y, "bottom"),
      rulers.x.across_html(), html_text(name_of(plot.x)), drawn.left_out);
}

}  // namespace

std::string block_html(const Plots& plots, std::size_t room) {
  const auto fitted = fit_in(room, plots.plots, "chart",
                             [&](const Plot& plot) { return plot_html(plot, plots.small, room); });
  return card_html(plots.small ? "" : "tall", plots.title,
                   fmt::format(R"(<div class="pair">{}</div>{})", fitted.html, fitted.left_out));
}

}  // namespace holdfast::detail::report
