#pragma once

#include <atomic>
#include <holdfast/experiment/watch.hpp>
#include <holdfast/io/watch/page.hpp>
#include <holdfast/io/watch/timeline.hpp>
#include <holdfast/io/watch/trace.hpp>
#include <optional>
#include <string>

namespace holdfast::detail {

/// Writes the trace and the timeline of a study's watched run, and records it for the page.
class WatchFiles final : public RunWatcher {
 public:
  /// As the constructor of `Watch`.
  WatchFiles(StudyOptions& study, const WatchOptions& options);

  void begin(Simulation& sim) override;
  void end(Simulation& sim) override;

  const WatchOptions& options() const noexcept { return options_; }
  /// With the replay, if the watched run is over.
  std::string page(const Results& results);
  /// Why the trace or the timeline could not be finished; empty if they could.
  std::string failures() const { return over_ ? failures_ : ""; }

 private:
  WatchOptions options_;
  int decimals_;
  double scale_;
  std::uint64_t scenario_;
  std::uint64_t replication_;
  std::optional<Trace> trace_;
  std::optional<Timeline> timeline_;
  std::optional<Recording> recording_;
  std::string failures_;
  std::atomic<bool> over_ = false;  // not if it never began, or still goes on in a study that was abandoned
};

}  // namespace holdfast::detail
