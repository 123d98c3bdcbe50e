#include <holdfast/experiment/watch.hpp>

#include <fmt/format.h>

#include <atomic>
#include <cmath>
#include <cstdio>
#include <holdfast/base/error.hpp>
#include <holdfast/io/results/output_file.hpp>
#include <holdfast/io/watch/page.hpp>
#include <holdfast/io/watch/timeline.hpp>
#include <holdfast/io/watch/trace.hpp>
#include "trace/narration.hpp"

namespace holdfast {
namespace {

/// A power of 1000 that makes the run last from a second to some decades.
double timeline_scale_for(double length) {
  double scale = 1;
  while (length > 0 && length * scale < 1 && scale < 1e300) scale *= 1000;
  while (std::isfinite(length) && length * scale > 1e9) scale /= 1000;
  return scale;
}

}  // namespace

class Watch::Watcher final : public RunWatcher {
 public:
  Watcher(const StudyOptions& study, const WatchOptions& options)
      : options_{options},
        decimals_{options.decimals.value_or(detail::watch::decimals_for_run(study.until.value_or(0)))},
        scale_{options.timeline_scale.value_or(timeline_scale_for(study.until.value_or(0)))},
        scenario_{study.watched_scenario},
        replication_{study.replication.value_or(study.watched_replication)} {
    options.filter.check();
    detail::watch::checked_decimals(decimals_);
    detail::watch::checked_scale(scale_);
  }

  void begin(Simulation& sim) override {
    const WatchFilter& filter = options_.filter;
    over_ = false;
    failures_.clear();
    if (!options_.trace.empty()) trace_.emplace(sim, options_.trace, TraceOptions{filter, decimals_});
    if (!options_.timeline.empty())
      timeline_.emplace(sim, options_.timeline, TimelineOptions{filter, scale_});
    if (!options_.html.empty()) recording_.emplace(sim, RecordingOptions{filter, decimals_});
  }

  // The replication has its figures by now, and a file that cannot be closed should not cost them.
  void end(Simulation& /*sim*/) override {
    if (recording_) recording_->stop();
    if (trace_) attempt([this] { trace_->close(); });
    if (timeline_) attempt([this] { timeline_->close(); });
    if (trace_ && trace_->lines() == 0 && failures_.empty()) {
      std::fputs("holdfast: warning: the trace is empty; check the names and the times to watch\n", stderr);
    }
    over_ = true;
  }

  void finish(const Results& results) {
    if (!over_) {  // it never began, or is still going on in a study that was abandoned
      if (!options_.html.empty()) write_file(options_.html, to_html(results));
      return;
    }
    if (recording_)
      attempt([&] { write_file(options_.html, to_html(results, *recording_, which(results))); });
    if (!failures_.empty()) throw Error{failures_};
  }

 private:
  template <class Write>
  void attempt(Write write) {
    try {
      write();
    } catch (const Error& error) {
      failures_ += fmt::format("{}{}", failures_.empty() ? "" : "; ", error.what());
    }
  }

  std::string which(const Results& results) const {
    std::string replication = fmt::format("replication {}", replication_);
    if (results.scenarios.size() < 2 || scenario_ > results.scenarios.size()) return replication;
    return fmt::format("{}, with {}", replication, results.scenarios[scenario_ - 1].name);
  }

  WatchOptions options_;
  int decimals_;
  double scale_;
  std::uint64_t scenario_;
  std::uint64_t replication_;
  std::optional<Trace> trace_;
  std::optional<Timeline> timeline_;
  std::optional<Recording> recording_;
  std::string failures_;
  std::atomic<bool> over_ = false;
};

Watch::Watch(StudyOptions& study, const WatchOptions& options)
    : watcher_{std::make_unique<Watcher>(study, options)} {
  if (study.watcher != nullptr) throw Error{"a study can have only one watcher, and these options have one"};
  study.watcher = watcher_.get();
  study.histograms = study.histograms || !options.html.empty();
  if (options.trace == "-") study.progress = false;  // the bar would write over the lines
}

Watch::~Watch() = default;

void Watch::finish(const Results& results) { watcher_->finish(results); }

}  // namespace holdfast
