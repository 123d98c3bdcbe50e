#pragma once

#include <functional>
#include <holdfast/experiment/options.hpp>
#include <holdfast/io/results/results.hpp>
#include <memory>
#include <string>
#include <vector>
#include "study/cli/flag_parser.hpp"

namespace holdfast::detail {

/// A group of flags of `Study::main`, with what they do before and after the study.
class Extension {
 public:
  virtual ~Extension() = default;

  /// The heading in the help.
  virtual std::string title() const = 0;
  virtual std::vector<Flag> flags() = 0;
  /// The files it will write, "-" for standard output. They are checked before anything runs, and the report
  /// is left out if one is "-".
  virtual std::vector<std::string> outputs() const = 0;
  /// Whether it writes to standard output before the report, so that no file can go there.
  virtual bool prints() const = 0;
  /// Called once the flags are read, on every rank: the place to set `watcher` or ask for series and
  /// histograms. The watcher is called on rank 0 alone.
  virtual void prepare(StudyOptions& options) = 0;
  /// Called on rank 0 with the results, also after failures and Ctrl-C.
  virtual void finish(const Results& results) = 0;
};

}  // namespace holdfast::detail
