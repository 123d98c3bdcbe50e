#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include "output/quoting.hpp"
#include "report/html/blocks.hpp"
#include "report/html/markup.hpp"

namespace holdfast::detail::report {
namespace {

constexpr std::size_t listing_limit = 4000;

/// Those after the first that have anything under their headers.
std::vector<std::size_t> filled_columns(const Table& table) {
  std::vector<std::size_t> columns;
  for (std::size_t i = 1, count = column_count(table); i < count; ++i) {
    if (std::ranges::any_of(table.rows,
                            [i](const auto& row) { return i < row.size() && !row[i].text.empty(); }))
      columns.push_back(i);
  }
  return columns;
}

std::string head_html(const Table& table, std::span<const std::size_t> columns) {
  const auto header = [&](std::size_t i) {
    return i < table.header.size() ? html_text(table.header[i]) : "";
  };
  if (header(0).empty() && std::ranges::all_of(columns, [&](std::size_t i) { return header(i).empty(); }))
    return {};
  std::string html = fmt::format("<thead><tr><th>{}</th>", header(0));
  for (const std::size_t i : columns) html += fmt::format(R"(<th scope="col">{}</th>)", header(i));
  return html + "</tr></thead>";
}

std::string row_html(const std::vector<Cell>& row, std::span<const std::size_t> columns) {
  const auto cell = [&](std::size_t i) { return i < row.size() ? cell_html(row[i]) : ""; };
  std::string html = fmt::format("\n<tr><th scope=\"row\">{}</th>", cell(0));
  for (const std::size_t i : columns) html += fmt::format("<td>{}</td>", cell(i));
  return html + "</tr>";
}

std::optional<Range> range_of(const HeatMap& map) {
  std::optional<Range> range;
  for (const auto& row : map.spots) {
    for (const auto& spot : row) {
      if (!spot.value || !std::isfinite(*spot.value)) continue;
      const Range known = range.value_or(Range{*spot.value, *spot.value});
      range = Range{std::min(known.low, *spot.value), std::max(known.high, *spot.value)};
    }
  }
  return range;
}

std::string spot_html(const HeatMap& map, const HeatMap::Spot& spot, Range range, const std::string& place,
                      bool written) {
  const std::string text = html_text(map.text_of(spot));
  if (!spot.value || !std::isfinite(*spot.value)) return fmt::format("<td>{}</td>", written ? text : "");
  const double span = range.high / 2 - range.low / 2;
  return fmt::format(R"(<td class="shaded{}" style="--heat:{:.2f}" title="{}: {}">{}</td>)",
                     spot.best ? " best" : "", span > 0 ? (*spot.value / 2 - range.low / 2) / span : 0.5,
                     html_text(place), text, written ? text : "");
}

}  // namespace

std::string block_html(const Prose& prose, std::size_t room) {
  constexpr std::array tones{"plain", "verdict", "warning", "hint"};
  constexpr std::size_t most_warnings = 12;  // more would push the answer off the screen
  const bool headed_as_warning = prose.tone == Tone::warning && prose.title.empty();
  const auto listings = fit_in(room / 2, prose.verbatim, "line", [](const std::string& text) {
    return fmt::format("<pre>{}</pre>", html_text(text, listing_limit));
  });
  std::size_t count = 0;
  auto paragraphs = fit_in(room / 2, prose.paragraphs, "line", [&](const std::string& text) {
    const bool folds = headed_as_warning && count++ == most_warnings;
    return fmt::format("{}<p>{}{}</p>", folds ? "<details><summary>More warnings</summary>" : "",
                       headed_as_warning ? "<b>Warning:</b> " : "", html_text(text, sentence_limit));
  });
  if (count > most_warnings) paragraphs.html += "</details>";
  return card_html(tones.at(static_cast<std::size_t>(prose.tone)), prose.title,
                   listings.html + listings.left_out + paragraphs.html + paragraphs.left_out);
}

std::string block_html(const Table& table, std::size_t room) {
  constexpr std::size_t widest = 7;  // so that a table fits a sheet
  constexpr std::size_t most_columns = 84;
  const auto all_columns = filled_columns(table);
  const auto columns = std::span{all_columns}.first(std::min(all_columns.size(), most_columns));
  const std::size_t count = std::max<std::size_t>((columns.size() + widest - 1) / widest, 1);
  // An even width keeps pairs of columns together, such as a figure and its theory.
  const std::size_t width = count == 1 ? widest : widest - 1;
  std::vector<std::span<const std::size_t>> slices;
  for (std::size_t i = 0; i == 0 || i < columns.size(); i += width)
    slices.push_back(columns.subspan(i, std::min(width, columns.size() - i)));

  std::vector<std::string> bodies(slices.size());
  std::size_t done = 0;
  for (std::size_t bytes = 0; done < table.rows.size() && bytes < room; ++done) {
    bytes = 0;
    for (std::size_t i = 0; i < slices.size(); ++i)
      bytes += (bodies[i] += row_html(table.rows[done], slices[i])).size();
  }
  std::string html;
  for (std::size_t i = 0; i < slices.size(); ++i) {
    html += card_html("table", i == 0 ? table.title : "",
                      fmt::format(R"(<div class="scroll"><table>{}<tbody>{}</tbody></table></div>)",
                                  head_html(table, slices[i]), bodies[i]));
  }
  return html + left_out_html(table.rows.size() - done, "row") +
         left_out_html(all_columns.size() - columns.size(), "column");
}

std::string block_html(const Facts& facts, std::size_t room) {
  const bool explained =
      std::ranges::any_of(facts.facts, [](const auto& fact) { return !fact.meaning.empty(); });
  const auto rows = fit_in(room, facts.facts, "row", [&](const Facts::Fact& fact) {
    return fmt::format(
        "<tr><th scope=\"row\">{}</th><td{}>{}</td>{}</tr>\n", html_text(fact.name),
        fact.id.empty() ? "" : fmt::format(R"( id="{}")", html_text(fact.id)),
        html_text(fact.value, listing_limit),
        explained ? fmt::format(R"(<td class="hint">{}</td>)", html_text(fact.meaning, sentence_limit)) : "");
  });
  return card_html("", "", fmt::format(R"(<table class="facts">{}</table>{})", rows.html, rows.left_out));
}

std::string block_html(const HeatMap& map, std::size_t room) {
  constexpr std::size_t most_written = 14;  // a wider map has its values in tips alone, and fewer labels
  const bool written = map.columns.size() <= most_written;
  const std::size_t every = written ? 1 : map.columns.size() / most_written + 1;
  const Range range = range_of(map).value_or(Range{});
  std::string head = fmt::format(R"(<tr><td></td><th colspan="{}">{}</th></tr><tr><th>{}</th>)",
                                 map.columns.size(), html_text(map.x_title), html_text(map.y_title));
  for (std::size_t i = 0; i < map.columns.size(); i += every) {
    head += fmt::format(R"(<th scope="col" colspan="{}">{}</th>)", std::min(every, map.columns.size() - i),
                        html_text(map.columns[i]));
  }
  std::size_t y = 0;
  const auto rows = fit_in(room, map.spots, "row", [&](const std::vector<HeatMap::Spot>& spots) {
    const std::string label = y < map.rows.size() ? map.rows[y++] : "";
    std::string html = fmt::format(R"(<tr><th scope="row">{}</th>)", html_text(label));
    for (std::size_t x = 0; x < std::min(spots.size(), map.columns.size()); ++x)
      html += spot_html(map, spots[x], range, fmt::format("{}, {}", map.columns[x], label), written);
    return html + "</tr>\n";
  });
  const bool has_best = rows.html.find("shaded best\"") != std::string::npos;
  const auto key =
      fmt::format(R"(<span>{} {} <i class="ramp"></i> {}</span>{})", html_text(name_of(map.values)),
                  html_text(show_on(map.values, range.low)), html_text(show_on(map.values, range.high)),
                  has_best ? legend_entry_html("sample best", "best") : "");
  return card_html(
      "", map.title,
      fmt::format(
          R"({}<div class="wide"><table class="heat{}" style="--columns:{}"><colgroup><col><col span="{}">)"
          R"(</colgroup><thead>{}</tr></thead>{}</table></div>{})",
          legend_html(key), written ? "" : " fine", map.columns.size(), map.columns.size(), head, rows.html,
          rows.left_out));
}

}  // namespace holdfast::detail::report
