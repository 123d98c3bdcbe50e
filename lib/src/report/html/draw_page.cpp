#include "report/html/draw_page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include "output/quoting.hpp"
#include "report/html/blocks.hpp"
#include "report/html/markup.hpp"
#include "report/html/page_sources.hpp"

namespace holdfast::detail::report {
namespace {

constexpr std::size_t document_bytes = 1'250'000;
constexpr std::size_t section_bytes = 450'000;
constexpr std::size_t block_bytes = 150'000;

/// In one pass, so that a slot's name in a user's text is left alone.
std::string fill_slots(std::string_view frame, const std::map<std::string_view, std::string_view>& contents) {
  std::string page;
  for (auto open = frame.find("{{"); open != std::string_view::npos; open = frame.find("{{")) {
    const auto close = frame.find("}}", open);
    page.append(frame.substr(0, open)).append(contents.at(frame.substr(open + 2, close - open - 2)));
    frame.remove_prefix(close + 2);
  }
  return page.append(frame);
}

std::string header_html(const Document& document) {
  std::string title = document.title;
  std::ranges::replace(title, '_', ' ');  // it is usually the name of a program
  const auto lines = fit_in(block_bytes / 8, document.preamble, "line", [](const std::string& line) {
    return fmt::format(R"(<p class="hint">{}</p>)", html_text(line, sentence_limit));
  });
  return fmt::format("<header><h1>{}</h1><p class=\"lead\">{}</p>{}{}</header>\n", html_text(title),
                     html_text(document.subtitle, sentence_limit), lines.html, lines.left_out);
}

bool is_on_page(const Block& block) { return block.appears_in(Medium::page); }

/// A block may pass the room that it is given by a row, and is left out if it then does not fit.
std::string section_html(const Section& section, std::size_t room) {
  std::string html;
  std::size_t left_out = 0;
  for (const Block& block : section.blocks) {
    if (!is_on_page(block)) continue;
    const std::size_t left = room - html.size();
    const auto drawn =
        std::visit([&](const auto& content) { return block_html(content, std::min(left / 2, block_bytes)); },
                   block.content);
    if (drawn.size() <= left) {
      html += drawn;
    } else {
      ++left_out;
    }
  }
  html += left_out_html(left_out, "item");
  const std::string id = section.id.empty() ? "" : fmt::format(R"( id="{}")", html_text(section.id));
  const std::string title = html_text(section.title);
  if (section.folded) return fmt::format("<details{}><summary>{}</summary>\n{}</details>\n", id, title, html);
  return fmt::format("<section{}>{}\n{}</section>\n", id, title.empty() ? "" : "<h2>" + title + "</h2>",
                     html);
}

}  // namespace

std::string draw_page(const Document& document, std::string_view recording) {
  std::vector<const Section*> sections;
  for (const Section& section : document.sections) {
    if (std::ranges::any_of(section.blocks, is_on_page)) sections.push_back(&section);
  }
  std::string body = header_html(document);
  std::string appendix;
  std::size_t done = 0;
  for (; done < sections.size() && body.size() + appendix.size() < document_bytes; ++done) {
    // A section may take twice its share of what is left, so that the last ones always have room.
    const std::size_t left = document_bytes - body.size() - appendix.size();
    const std::size_t room = std::min(section_bytes, 2 * left / (sections.size() - done + 1));
    (sections[done]->appendix ? appendix : body) += section_html(*sections[done], room);
  }
  appendix += left_out_html(sections.size() - done, "section");
  return fill_slots(page_frame(), {{"title", html_text(document.title)},
                                   {"style", page_style()},
                                   {"body", body},
                                   {"appendix", appendix},
                                   {"recording", recording.empty() ? "null" : recording},
                                   {"noscript", recording.empty() ? "hidden" : ""},
                                   {"script", recording.empty() ? "" : page_script()}});
}

}  // namespace holdfast::detail::report
