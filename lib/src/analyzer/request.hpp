#pragma once

#include <holdfast/io/table/table.hpp>
#include <string>
#include <vector>

namespace holdfast::detail::analyzer {

/// After how long a rate schedule starts over.
enum class Cycle { by_the_data, day, week };

/// What the command line asks for.
struct Request {
  std::string file;
  TableOptions table;
  std::string column;
  std::string by;
  bool gaps = false;
  Cycle cycle = Cycle::by_the_data;
  std::string rates;
  std::string json;
  std::string html;

  std::vector<std::string> outputs() const;
};

/// Throws `HelpWanted`, or an `Error` that names the flag at fault.
Request parse_request(const std::string& program, const std::vector<std::string>& arguments);

}  // namespace holdfast::detail::analyzer
