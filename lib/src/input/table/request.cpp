#include "input/table/request.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>
#include "input/table/text.hpp"

namespace holdfast::detail::table {

std::string Request::name_of(std::string_view option) const {
  if (!by_flags) return fmt::format("the option {}", option);
  std::string flag{option};
  std::ranges::replace(flag, '_', '-');
  return (std::ranges::count(taken_flags, flag) == 0 ? "--" : "--table-") + flag;
}

std::string Request::advice(std::string_view option, std::string_view value) const {
  if (value.empty()) return (by_flags ? "give " : "set ") + name_of(option);
  if (by_flags) return fmt::format("give {} {}", name_of(option), value);

  constexpr std::array<std::pair<std::string_view, std::string_view>, 9> spellings{
      {{"day-first or month-first", "day_first or month_first"},
       {"point or comma", "'.' or ','"},
       {"space or none", "' ' or '\\t'"},
       {"12-hour", "twelve_hour"},
       {"24-hour", "twenty_four_hour"},
       {"unix or number", "unix_seconds or number"},
       {"unix-ms or number", "unix_milliseconds or number"},
       {"h:mm or m:ss", "hours_minutes or minutes_seconds"},
       {"none", "0"}}};
  for (const auto& [in_flag, in_option] : spellings) {
    if (value == in_flag) value = in_option;
  }
  return fmt::format("set {} to {}", name_of(option), value);
}

void check_options(const Request& request) {
  const auto& options = request.options;
  const auto refuse = [&](std::string_view option, std::string_view predicate) {
    refuse_file(request.name, fmt::format("{} {}", request.name_of(option), predicate));
  };
  if (options.decimal_mark != 0 && options.decimal_mark != '.' && options.decimal_mark != ',') {
    refuse("decimal_mark", "must be '.' or ','");
  }
  const char delimiter = options.delimiter;
  if (delimiter == '"' || delimiter == '\n' || delimiter == '\r' ||
      static_cast<unsigned char>(delimiter) > 0x7f) {
    refuse("delimiter", "must be an ASCII character other than a quote or a line end");
  }
  // Offsets into the decoded text, which can be three times as long, have 32 bits.
  if (options.max_bytes > std::size_t{1} << 30) refuse("max_bytes", "can be 1 GiB at most");
}

}  // namespace holdfast::detail::table
