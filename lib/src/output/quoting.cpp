#include "output/quoting.hpp"

#include <fmt/format.h>

#include <boost/locale/utf.hpp>

namespace holdfast::detail {
namespace {

using Code = boost::locale::utf::code_point;

constexpr std::size_t no_limit = std::string_view::npos;
constexpr std::string_view replacement_character = "\uFFFD";

bool is_control(Code code) { return code < 0x20 || (code >= 0x7F && code < 0xA0); }

/// `escape` gives what stands for a character, or nothing if it may stand for itself.
template <class Escape>
std::string escaped(std::string_view text, std::size_t limit, Escape escape) {
  namespace utf = boost::locale::utf;
  std::string result;
  for (auto at = text.begin(); at != text.end();) {
    const auto start = at;
    const Code code = utf::utf_traits<char>::decode(at, text.end());
    if (static_cast<std::size_t>(at - text.begin()) > limit) return result + "…";
    if (code == utf::illegal || code == utf::incomplete) {
      result += replacement_character;
      at = start + 1;  // the decoder may have taken a good character along
    } else if (const std::string other = escape(code); !other.empty()) {
      result += other;
    } else {
      result.append(start, at);
    }
  }
  return result;
}

}  // namespace

std::string valid_utf8(std::string_view text, std::size_t limit) {
  return escaped(text, limit, [](Code) { return std::string{}; });
}

std::string terminal_text(std::string_view text) {
  return escaped(text, no_limit, [](Code code) -> std::string {
    if (code == '\n') return "\\n";
    return is_control(code) ? fmt::format("\\x{:02x}", code) : "";
  });
}

std::string csv_text(std::string_view text) {
  // Spreadsheets run a cell that starts with one of = + - @, quoted or not; some skip white space first.
  const auto first = text.find_first_not_of(" \t\r\n");
  const bool formula =
      first != std::string_view::npos && std::string_view{"=+-@"}.find(text[first]) != std::string_view::npos;
  // A semicolon or a tab ends a cell in some locales.
  if (!formula && text.find_first_of(",;\t\"\r\n") == std::string_view::npos) return valid_utf8(text);
  const auto doubled = [](Code code) -> std::string { return code == '"' ? "\"\"" : ""; };
  return fmt::format("\"{}{}\"", formula ? "'" : "", escaped(text, no_limit, doubled));
}

std::string html_text(std::string_view text, std::size_t limit) {
  return escaped(text, limit, [](Code code) -> std::string {
    if (code == '<' || code == '>' || code == '&' || code == '"') return fmt::format("&#{};", code);
    return std::string{is_control(code) && code != '\n' && code != '\t' ? replacement_character : ""};
  });
}

}  // namespace holdfast::detail
