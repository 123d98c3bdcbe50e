#pragma once

#include <cstddef>
#include <holdfast/io/table/table.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast::detail::table {

/// Which file to read, how, and for whom.
struct Request {
  std::string name{};
  TableOptions options{};
  /// The reader is a command, so messages name its flags in place of the options.
  bool by_flags = false;
  /// Flags that the command has for something else. Those of the table then start with "table-".
  std::vector<std::string> taken_flags{};
  /// People chose the values, as for scenarios, so a row that equals a sum or a mean is no sign of anything.
  bool rows_are_choices = false;
  /// So many at the front of `options.map` and `options.where` are meant for whichever file has their
  /// columns.
  std::size_t shared_maps = 0;
  std::size_t shared_conditions = 0;

  /// "--date-order", or "the option date_order".
  std::string name_of(std::string_view option) const;
  /// "give --date-order day-first", or "set the option date_order to day_first". `value` is as in the flag.
  std::string advice(std::string_view option, std::string_view value = {}) const;
};

/// Throws `Error` at an option that no file could be read with.
void check_options(const Request& request);

}  // namespace holdfast::detail::table
