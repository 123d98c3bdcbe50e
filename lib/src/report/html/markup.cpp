#include "report/html/markup.hpp"

#include <fmt/format.h>

#include "output/quoting.hpp"
#include "report/figure_text.hpp"

namespace holdfast::detail::report {

std::string cell_html(const Cell& cell) {
  std::string html = html_text(cell.plain.empty() ? cell.text : cell.plain, 2 * name_limit);
  if (!cell.key.empty()) html = fmt::format(R"(<span data-figure="{}">{}</span>)", html_text(cell.key), html);
  return cell.note.empty() ? html : fmt::format("{}<small>{}</small>", html, html_text(cell.note));
}

std::string card_html(std::string_view classes, std::string_view title, std::string_view contents,
                      std::string_view caption) {
  std::string heading = html_text(title, 2 * name_limit);
  if (!caption.empty())
    heading += fmt::format(R"( <span class="hint">{}</span>)", html_text(caption, sentence_limit));
  if (!heading.empty()) heading = fmt::format("<h3>{}</h3>", heading);
  return fmt::format("<div class=\"card {}\">{}{}</div>\n", classes, heading, contents);
}

std::string left_out_html(std::size_t count, std::string_view noun) {
  if (count == 0) return {};
  return fmt::format(R"(<p class="hint">{} had no room here; --json has them all.</p>)",
                     count_of(count, fmt::format("more {}", noun)));
}

std::string color_class(std::optional<Color> color, std::size_t place) {
  return fmt::format(
      "c{}", color ? static_cast<std::size_t>(*color) : place % static_cast<std::size_t>(Color::pale));
}

std::string legend_entry_html(std::string_view classes, std::string_view name) {
  return fmt::format(R"(<span><i class="{}"></i> {}</span>)", classes, html_text(name));
}

std::string legend_html(std::string_view entries) {
  return entries.empty() ? "" : fmt::format(R"(<p class="legend">{}</p>)", entries);
}

}  // namespace holdfast::detail::report
