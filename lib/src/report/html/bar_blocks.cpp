#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include "output/quoting.hpp"
#include "report/html/blocks.hpp"
#include "report/html/markup.hpp"
#include "report/html/ruler.hpp"

namespace holdfast::detail::report {
namespace {

void take_mark(Ruler& ruler, const Mark& mark) {
  ruler.take(mark.value);
  ruler.take(mark.interval);
  ruler.take(mark.theory);
}

std::string mark_html(const Ruler& ruler, const Mark& mark, double origin, std::size_t place) {
  const auto piece = [&](std::string_view kind, double from, double to) {
    const double left = ruler.percent(std::min(from, to));
    const auto width =
        from == to ? "" : fmt::format(";width:{:.2f}%", ruler.percent(std::max(from, to)) - left);
    return fmt::format(R"(<i class="{}" style="left:{:.2f}%{}"></i>)", kind, left, width);
  };
  std::string html = ruler.percent(origin) > 0 ? piece("origin", origin, origin) : "";
  if (mark.value && ruler.can_show(*mark.value)) {
    html += piece("stem", origin, *mark.value) + piece("dot", *mark.value, *mark.value);
    if (mark.interval) html += piece("whisker", mark.interval->low, mark.interval->high);
  }
  if (mark.theory) html += piece("theory", *mark.theory, *mark.theory);
  return fmt::format(R"(<div class="interval {}" aria-hidden="true">{}</div>)", color_class({}, place), html);
}

std::string tile_html(const Tiles::Tile& tile) {
  Ruler ruler{tile.axis};
  ruler.take(0.0);
  take_mark(ruler, tile.mark);
  ruler.settle(4);
  const auto theory = tile.theory.text.empty()
                          ? ""
                          : fmt::format("<small>theory (dotted): {}</small>", cell_html(tile.theory));
  const bool drawn = tile.mark.interval || tile.mark.theory;
  return fmt::format("<div class=\"card\"><h3>{}</h3><p class=\"big\"><b>{}</b> {} {}</p>{}</div>\n",
                     cell_html(tile.label), cell_html(tile.figure),
                     tile.mark.value ? html_text(tile.axis.unit) : "", theory,
                     drawn ? mark_html(ruler, tile.mark, 0, 0) + ruler.across_html() : "");
}

/// The headers of the cells that any bar has, by their places.
std::vector<std::pair<std::size_t, std::string>> headers_in_use(const Bars& bars) {
  std::size_t count = 0;
  for (const Bar& bar : bars.bars) count = std::max(count, bar.cells.size());
  std::vector<std::pair<std::size_t, std::string>> headers;
  for (std::size_t i = 0; i < count; ++i) {
    if (std::ranges::any_of(
            bars.bars, [i](const Bar& bar) { return i < bar.cells.size() && !bar.cells[i].text.empty(); }))
      headers.emplace_back(i, i < bars.header.size() ? html_text(bars.header[i]) : "");
  }
  return headers;
}

/// A table whose second column is a drawing, with the axis under it. All arguments are HTML.
std::string bar_table_html(std::string_view legend, std::string_view headers, const Fitted& rows,
                           std::string_view axis) {
  const auto head =
      headers.empty() ? "" : fmt::format("<thead><tr><th></th><th></th>{}</tr></thead>", headers);
  return fmt::format(
      R"({}<table class="bars">{}<tbody>{}<tr class="foot"><td></td><td>{}</td></tr></tbody></table>{})",
      legend_html(legend), head, rows.html, axis, rows.left_out);
}

/// On a phone there is no header, so a cell carries its own.
std::string figure_html(const Cell& cell, std::string_view header) {
  if (cell.text.empty() || header.empty()) return fmt::format(R"(<td class="hint">{}</td>)", cell_html(cell));
  return fmt::format(R"(<td data-label="{}">{}</td>)", header, cell_html(cell));
}

}  // namespace

std::string block_html(const Tiles& tiles, std::size_t room) {
  const auto fitted = fit_in(room, tiles.tiles, "figure", tile_html);
  return fmt::format("<div class=\"tiles\">{}</div>{}\n", fitted.html, fitted.left_out);
}

std::string block_html(const Bars& bars, std::size_t room) {
  Ruler ruler{bars.axis};
  ruler.take(bars.origin);
  for (const Bar& bar : bars.bars) {
    for (const Mark& mark : bar.marks) take_mark(ruler, mark);
  }
  ruler.settle(5);
  const auto headers = headers_in_use(bars);
  const auto rows = fit_in(room, bars.bars, "row", [&](const Bar& bar) {
    std::string html =
        fmt::format(R"(<tr{}><th scope="row">{}{}</th><td>)", bar.best ? R"( class="best")" : "",
                    cell_html(bar.label), bar.best ? R"( <span class="badge">best</span>)" : "");
    for (std::size_t i = 0; i < bar.marks.size(); ++i) html += mark_html(ruler, bar.marks[i], bars.origin, i);
    html += "</td>";
    for (const auto& [i, header] : headers)
      html += figure_html(i < bar.cells.size() ? bar.cells[i] : Cell{}, header);
    return html + "</tr>\n";
  });
  std::string legend;
  for (std::size_t i = 0; i < bars.legend.size(); ++i)
    legend += legend_entry_html("sample " + color_class({}, i), bars.legend[i]);
  std::string head;
  for (const auto& header : headers) head += fmt::format(R"(<th scope="col">{}</th>)", header.second);
  const auto axis =
      fmt::format(R"({}<p class="axis-name">{}</p>)", ruler.across_html(), html_text(name_of(bars.axis)));
  return card_html("", bars.title, bar_table_html(legend, bars.header.empty() ? "" : head, rows, axis),
                   bars.caption);
}

std::string block_html(const Stacks& stacks, std::size_t room) {
  const auto layers = stacks.layers_in_use();
  const auto classes = [&](std::size_t i) { return "layer " + color_class(stacks.layers[i].color, i); };
  const std::string aside_header = html_text(stacks.aside_header);
  const auto rows = fit_in(room, stacks.stacks, "row", [&](const Stacks::Stack& stack) {
    std::string html;
    for (const std::size_t i : layers) {
      if (i >= stack.shares.size() || !(stack.shares[i] > 0)) continue;
      const std::string share = html_text(show_share(stack.shares[i]));
      html +=
          fmt::format(R"(<i class="{}" style="width:{:.2f}%" title="{}: {}"><span>{}</span></i>)", classes(i),
                      100 * std::min(stack.shares[i], 1.0), html_text(stacks.layers[i].name), share, share);
    }
    return fmt::format("<tr><th scope=\"row\">{}</th><td><div class=\"stack\">{}</div></td>{}</tr>\n",
                       cell_html(stack.label), html,
                       aside_header.empty() ? "" : figure_html(stack.aside, aside_header));
  });
  std::string legend;
  for (const std::size_t i : layers) legend += legend_entry_html(classes(i), stacks.layers[i].name);
  Ruler ruler{{.percent = true}};
  ruler.settle(5);
  const auto head = aside_header.empty() ? "" : fmt::format(R"(<th scope="col">{}</th>)", aside_header);
  return card_html("stacks", stacks.title, bar_table_html(legend, head, rows, ruler.across_html()));
}

}  // namespace holdfast::detail::report
