#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>
#include "study/cli/flag_parser.hpp"
#include "study/watch/watch_files.hpp"

namespace holdfast::detail {

/// --trace, --timeline, --html and the flags that say what they watch.
class WatchFlags {
 public:
  FlagGroup flags();
  /// Called once the flags are read, on every rank. Sets the watcher of `study`, if anything is watched.
  void prepare(StudyOptions& study);

  /// The paths that were given; some may be empty.
  std::vector<std::string> outputs() const {
    return {before_report_ ? "" : options_.trace, options_.timeline, options_.html};
  }
  /// Whether the trace goes to standard output before the report, so that no file can go there.
  bool prints() const { return before_report_; }
  /// Null if nothing is watched.
  WatchFiles* files() { return files_ ? &*files_ : nullptr; }

 private:
  WatchOptions options_;
  bool before_report_ = false;
  bool refined_ = false;
  std::uint64_t scenario_ = 1;
  std::optional<std::uint64_t> replication_;
  std::optional<WatchFiles> files_;
};

}  // namespace holdfast::detail
