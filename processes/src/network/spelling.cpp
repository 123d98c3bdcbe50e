#include "spelling.hpp"

#include <cstddef>

namespace holdfast::movement {
namespace {

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

/// Takes the first letter off `name`, and gives it in lower case, with any accent apart.
std::string take_plain_letter(std::string_view& name) {
  // From U+00C0, and again from U+00E0: each letter, and the last byte of its combining accent.
  constexpr std::string_view letters = "aaaaaa ceeeeiiii nooooo  uuuuy  ";
  constexpr std::string_view accents =
      "\x80\x81\x82\x83\x88\x8a \xa7\x80\x81\x82\x88\x80\x81\x82\x88 \x83\x80\x81\x82\x83\x88  "
      "\x80\x81\x82\x88\x81  ";
  const auto byte = [&](std::size_t index) {
    return index < name.size() ? static_cast<unsigned char>(name[index]) : 0U;
  };
  unsigned code = byte(0);
  std::size_t size = 1;
  if (const std::size_t place = byte(1) & 0x1fU; code == 0xc3 && name.size() > 1 && letters[place] != ' ') {
    name.remove_prefix(2);
    return {letters[place], '\xcc', accents[place]};
  }
  if (code == '\t' || (code == 0xc2 && byte(1) == 0xa0)) {  // or a no-break space
    size = code == '\t' ? 1 : 2;
    code = ' ';
  } else if (code == 0xef && name.size() > 2 && (byte(1) == 0xbc || (byte(1) == 0xbd && byte(2) < 0x9f))) {
    size = 3;
    code = 0x20 + ((byte(1) & 1U) << 6U) + (byte(2) & 0x3fU);  // the wide forms of ASCII
  }
  name.remove_prefix(size);
  return {static_cast<char>(code >= 'A' && code <= 'Z' ? code - 'A' + 'a' : code)};
}

}  // namespace

std::string spelling_of(std::string_view name) {
  std::string spelling;
  for (bool after_space = false; !name.empty();) {
    const std::string letter = take_plain_letter(name);
    const bool parts_digits =
        after_space && is_digit(letter.front()) && !spelling.empty() && is_digit(spelling.back());
    after_space = letter == " ";
    if (parts_digits) spelling += ' ';
    if (!after_space) spelling += letter;
  }
  if (spelling.size() > 1 && spelling.back() == '.') spelling.pop_back();
  return spelling;
}

}  // namespace holdfast::movement
