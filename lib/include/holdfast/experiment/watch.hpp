#pragma once

#include <holdfast/experiment/options.hpp>
#include <holdfast/io/results/results.hpp>
#include <holdfast/io/watch/filter.hpp>
#include <memory>
#include <optional>
#include <string>

namespace holdfast {

namespace detail {
class WatchFiles;
}

/// What a `Watch` writes. A path is empty for no such output, or "-" for standard output.
struct WatchOptions {
  std::string trace{};                     ///< a line for all that the processes do
  std::string timeline{};                  ///< Trace Event JSON, for Perfetto
  std::string html{};                      ///< the page with the answer, charts and a replay
  WatchFilter filter{};                    ///< the names and the times to watch
  std::optional<int> decimals{};           ///< of times; if empty, they suit `StudyOptions::until`
  std::optional<double> timeline_scale{};  ///< as `TimelineOptions::scale`; if empty, it suits the run
};

/// Does for a call of `Study::run` what --trace, --timeline and --html do on the command line.
class Watch {
 public:
  /// Makes itself the watcher in `study`, and for a page asks for histograms. `study` must already say which
  /// run to watch. Throws `Error` at bad options, or if `study` has a watcher.
  Watch(StudyOptions& study, const WatchOptions& options);
  ~Watch();

  /// Writes the page. Throws `Error` if that, or the end of the trace or the timeline, could not be written.
  void finish(const Results& results);

 private:
  std::unique_ptr<detail::WatchFiles> files_;
};

}  // namespace holdfast
