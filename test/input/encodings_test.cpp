#include "support.hpp"

BOOST_AUTO_TEST_SUITE(table_encodings)

using testing::table::cells;
using testing::table::refuses_text;

template <class Text>
std::string bytes_of(Text text, bool big_endian) {
  std::string bytes;
  constexpr int width = sizeof(text[0]);
  for (const auto unit : text) {
    for (int i = 0; i < width; ++i) bytes += static_cast<char>(unit >> 8 * (big_endian ? width - 1 - i : i));
  }
  return bytes;
}

BOOST_AUTO_TEST_CASE(utf8_is_read_with_or_without_a_mark) {
  BOOST_CHECK_EQUAL(cells("port,fee\nGöteborg,5"), "port|fee/Göteborg|5");
  BOOST_CHECK_EQUAL(cells("\ufeff\"port\",fee\nGöteborg,5"), "port|fee/Göteborg|5");
}

BOOST_AUTO_TEST_CASE(utf16_and_utf32_are_read_in_either_byte_order) {
  const std::u16string_view utf16 = u"\ufeffport\tfee\r\nKøge🚢\t5\r\n";
  const std::u32string_view utf32 = U"\ufeffport\tfee\r\nKøge🚢\t5\r\n";
  for (const bool big : {false, true}) {
    for (const auto& bytes : {bytes_of(utf16, big), bytes_of(utf16.substr(1), big), bytes_of(utf32, big)}) {
      BOOST_CHECK_EQUAL(cells(bytes), "port|fee/Køge🚢|5");
    }
  }
}

BOOST_AUTO_TEST_CASE(windows_1252_is_read_with_its_euro_sign) {
  BOOST_CHECK_EQUAL(cells("port;\x80\r\nG\xf6teborg;5\r\n\x1a"), "port|€/Göteborg|5");
}

BOOST_AUTO_TEST_CASE(another_code_page_is_refused_unless_it_is_named) {
  const auto* text = "port,fee\n\xd0\xe8\xe3\xe0,5\n";
  BOOST_CHECK(refuses_text(text, {"t.csv, line 2", "neither UTF-8 nor Windows-1252", "encoding"}));
  BOOST_CHECK_EQUAL(cells(text, {.encoding = "WINDOWS-1251"}), "port|fee/Рига|5");
  BOOST_CHECK(refuses_text(text, {"\"Morse\" is unknown"}, {.encoding = "Morse"}));
}

BOOST_AUTO_TEST_CASE(damaged_text_is_refused_at_its_line) {
  BOOST_CHECK(refuses_text("port\nKøge\nG\xf6teborg\n", {"line 3", "not UTF-8"}));
  BOOST_CHECK(refuses_text("\ufeffport\r\nKiel\r\n\xff\r\n", {"line 3", "not UTF-8"}));
  BOOST_CHECK(
      refuses_text(bytes_of(std::u16string_view{u"\ufeffa\n1"}, false) + '2', {"line 2", "not UTF-16LE"}));
  BOOST_CHECK(refuses_text(std::string{"port,fee\nKiel,1"} + '\0' + "5\n", {"line 2", "zero byte"}));
}

BOOST_AUTO_TEST_CASE(a_message_shows_a_cell_short_and_without_terminal_controls) {
  const auto table = holdfast::Table::from_text("a,b\n1,\x1b[2J\u009b" + std::string(900, 'x'));
  BOOST_CHECK(
      testing::refuses([&] { table[0].number("b"); }, {"\"\\x1b[2J\\x9bxxx", "x...\" is not a number"}));
}

BOOST_AUTO_TEST_SUITE_END()
