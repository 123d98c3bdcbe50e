#include "input/table/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <holdfast/base/error.hpp>
#include <span>

namespace holdfast::detail::table {
namespace {

constexpr std::array<std::string_view, 9> space_characters{" ",      "\t",     "\n",     "\r",    "\u00a0",
                                                           "\u2009", "\u202f", "\u200b", "\ufeff"};

bool is_printing_ascii(char c) { return c > ' ' && c <= '~'; }

bool take_last_space(std::string_view& text) {
  if (text.empty() || is_printing_ascii(text.back())) return false;
  for (const auto space : space_characters) {
    if (!text.ends_with(space)) continue;
    text.remove_suffix(space.size());
    return true;
  }
  return false;
}

}  // namespace

std::string_view take_word(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size()) {
    const bool is_accented = text[count] == '\xc3' && count + 1 < text.size();
    if (!is_accented && !is_letter(text[count])) break;
    count += is_accented ? 2 : 1;
  }
  const auto word = text.substr(0, count);
  text.remove_prefix(count);
  return word;
}

bool take_space(std::string_view& text) {
  if (text.empty() || is_printing_ascii(text.front())) return false;
  return take(text, ' ') || std::any_of(space_characters.begin(), space_characters.end(),
                                        [&](std::string_view space) { return take(text, space); });
}

void skip_spaces(std::string_view& text) {
  while (!text.empty() && !is_printing_ascii(text.front()) && take_space(text)) continue;
}

std::string_view trimmed(std::string_view text) {
  if (!text.empty() && is_printing_ascii(text.front()) && is_printing_ascii(text.back())) return text;
  while (take_space(text) || take_last_space(text)) continue;
  return text;
}

std::string key_of(std::string_view name) {
  constexpr int to_lower_case = 'a' - 'A';
  take(name, "# ");  // as NumPy writes a header
  std::string key;
  while (!name.empty()) {
    if (take_space(name) || take(name, '_') || take(name, '-')) continue;
    const char c = name.front();
    const auto byte = static_cast<unsigned char>(c);
    // The capitals from A-grave to Thorn, less the multiplication sign, are as far from their small letters.
    const bool accented_capital = key.ends_with('\xc3') && byte >= 0x80 && byte <= 0x9e && byte != 0x97;
    key += (c >= 'A' && c <= 'Z') || accented_capital ? static_cast<char>(c + to_lower_case) : c;
    name.remove_prefix(1);
  }
  return key;
}

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> choices) {
  return std::find(choices.begin(), choices.end(), text) != choices.end();
}

bool is_among(std::string_view word, std::string_view words) {
  if (word.empty() || word.find(' ') != std::string_view::npos) return false;
  for (auto at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
    const auto end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) return true;
  }
  return false;
}

std::string shown(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string result = "\"";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    const bool continues_character = (byte & 0xc0) == 0x80;
    if (result.size() > longest && !continues_character) return result + "...\"";
    const bool high_control = result.back() == '\xc2' && byte >= 0x80 && byte < 0xa0;
    if (high_control) result.pop_back();
    result += byte < 0x20 || byte == 0x7f || high_control ? fmt::format("\\x{:02x}", byte) : std::string{c};
  }
  return result + '"';
}

std::string shown_list(const std::vector<std::string>& names) {
  constexpr std::size_t most_listed = 20;
  std::string list;
  for (std::size_t i = 0; i < std::min(names.size(), most_listed); ++i) {
    list.append(i == 0 ? "" : ", ").append(shown(names[i]));
  }
  return names.size() > most_listed ? list + ", ..." : list;
}

std::string shown_rows(const std::vector<std::size_t>& lines) {
  constexpr std::size_t most_listed = 5;
  if (lines.size() == 1) return fmt::format("line {}", lines.front());
  const auto listed = std::span{lines}.first(std::min(lines.size(), most_listed));
  return fmt::format("{} rows (lines {}{})", lines.size(), fmt::join(listed, ", "),
                     lines.size() > most_listed ? ", ..." : "");
}

std::size_t last_line_of(std::string_view text) {
  std::size_t line = 1;
  char previous = 0;
  for (const char c : text) {
    if (c == '\r' || (c == '\n' && previous != '\r')) ++line;
    previous = c;
  }
  return line;
}

void refuse_file(std::string_view file, std::string_view cause) {
  throw Error{fmt::format("{}: {}", file, cause)};
}

void refuse_line(std::string_view file, std::size_t line, std::string_view cause) {
  throw Error{fmt::format("{}, line {}: {}", file, line, cause)};
}

}  // namespace holdfast::detail::table
