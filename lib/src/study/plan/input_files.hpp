#pragma once

#include <holdfast/experiment/options.hpp>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>
#include "study/plan/definition.hpp"

namespace holdfast::detail {

inline constexpr std::string_view scenarios_input = "scenarios";
inline constexpr std::string_view observed_input = "observed";

struct InputFile {
  Table table;
  std::string flags;     ///< those that applied to it, each followed by a space
  std::string identity;  ///< a digest of its bytes, and of those flags if there are any
};

/// Reads the files of a study as its options say, and keeps what they have to tell.
class InputFiles {
 public:
  InputFiles(const Definition& definition, const StudyOptions& options);

  /// `input` is the name of the file's flag, and `declared` is what the model said about it.
  InputFile read(std::string_view input, const std::string& path, const TableOptions& declared);

  /// Call it once all has been read from the table.
  void keep_notes(const Table& table);
  void add_note(std::string sentence);
  std::vector<std::string> notes() const;

  /// Throws `Error` at an option that no file had a use for, since it must be a mistake.
  void check_all_used() const;

 private:
  std::string flags_for(std::string_view input, const TableOptions& given) const;

  const Definition& definition_;
  const StudyOptions& options_;
  std::vector<std::string> taken_flags_;
  std::set<std::string> inputs_read_;
  std::set<std::string> used_;                // maps and conditions
  std::map<std::string, bool> map_was_read_;  // in any file that it applied to
  std::vector<std::string> columns_seen_;
  std::vector<std::string> notes_;
};

/// The name under which a study has a flag of tables: its own, or with "table-" in front if the model has
/// taken that.
std::string table_flag_name(const Definition& definition, const std::string& name);

/// Whether `name` is that of a flag which names a table.
bool is_input(const Definition& definition, std::string_view name);

}  // namespace holdfast::detail
