#pragma once

#include <holdfast/io/table/table.hpp>
#include <string>
#include <vector>

namespace holdfast::detail::table {

/// A flag that says how to read a table. Every command that reads tables has all of them.
struct TableFlag {
  std::string name;  ///< without the dashes
  std::string value_name;
  std::string help;
  /// Throws `Error` at a bad value, without naming the flag.
  void (*set)(TableOptions& options, const std::string& word);
  /// The values with which the flag gives these options; none if they leave it open.
  std::vector<std::string> (*get)(const TableOptions& options);
  bool repeatable = false;
};

const std::vector<TableFlag>& table_flags();

}  // namespace holdfast::detail::table
