#pragma once

#include <functional>
#include <holdfast/experiment/options.hpp>
#include <holdfast/io/results/results.hpp>
#include <memory>
#include <string>
#include <vector>

namespace holdfast::detail {

/// One flag of the command line. What `set` throws is shown after the flag's name.
struct Flag {
  std::string name;        ///< without the dashes
  std::string value_name;  ///< "FILE"; empty for a switch, whose `set` gets an empty text
  std::string help;
  std::function<void(const std::string&)> set;
  bool repeatable = false;
  bool value_optional = false;  ///< `set` gets an empty text if the value is left out
};

/// The `set` of a flag that names a file.
std::function<void(const std::string&)> set_path(std::string& path);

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
