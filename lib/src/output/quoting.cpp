#include "output/quoting.hpp"

#include <fmt/format.h>

#include <boost/locale/utf.hpp>
#include <cmath>

namespace holdfast::detail::watch {
namespace {

using Code = boost::locale::utf::code_point;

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

std::string terminal_text(std::string_view text) {
  return escaped(text, no_limit, [](Code code) -> std::string {
    if (code == '\n') return "\\n";
    return is_control(code) ? fmt::format("\\x{:02x}", code) : "";
  });
}

std::string json_text(std::string_view text, std::size_t limit) {
  const auto escape = [](Code code) -> std::string {
    if (code == '"' || code == '\\') return {'\\', static_cast<char>(code)};
    return is_control(code) || code == '<' ? fmt::format("\\u{:04x}", code) : "";
  };
  return fmt::format("\"{}\"", escaped(text, limit, escape));
}

std::string json_value(std::optional<double> value) {
  return value && std::isfinite(*value) ? fmt::format("{:.10g}", *value) : "null";
}

std::string json_time(double time) { return std::isinf(time) ? "1e999" : fmt::format("{:.13g}", time); }

std::string html_text(std::string_view text, std::size_t limit) {
  return escaped(text, limit, [](Code code) -> std::string {
    if (code == '<' || code == '>' || code == '&' || code == '"') return fmt::format("&#{};", code);
    return std::string{is_control(code) && code != '\n' && code != '\t' ? replacement_character : ""};
  });
}

}  // namespace holdfast::detail::watch
