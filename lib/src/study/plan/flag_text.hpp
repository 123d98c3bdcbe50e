#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// Reads and writes the words of a command line. A reader throws `Error` that quotes the word and says what
// fits.
namespace holdfast::detail {

/// A finite number.
double parse_number(std::string_view word);
/// A whole number that is not negative.
std::uint64_t parse_count(std::string_view word);
/// yes, no, true, false, on, off, 1 or 0, in any case.
bool parse_flag(std::string_view word);

/// Whether a comma within parentheses belongs to its item, as in "normal(mean=5, sd=2)".
enum class Parentheses { plain, group };

/// Splits at commas. "\," is a comma within an item, and "\\" a backslash.
std::vector<std::string> split_list(std::string_view list, Parentheses parentheses = Parentheses::plain);
/// The list that `split_list` reads as this one item.
std::string escape_item(std::string_view item);
/// As a POSIX shell needs it.
std::string shell_quote(std::string_view word);
/// In quotes, and cut short if long.
std::string quote_briefly(std::string_view word);

}  // namespace holdfast::detail
