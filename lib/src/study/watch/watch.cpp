#include <holdfast/experiment/watch.hpp>

#include <fmt/format.h>

#include <cmath>
#include <cstdio>
#include <holdfast/base/error.hpp>
#include <holdfast/io/results/output_file.hpp>
#include "output/destination.hpp"
#include "study/watch/watch_files.hpp"
#include "trace/option_checks.hpp"

namespace holdfast {
namespace {

/// A power of 1000 that makes the run last from a second to some decades.
double timeline_scale_for(double length) {
  double scale = 1;
  while (length > 0 && length * scale < 1 && scale < 1e300) scale *= 1000;
  while (std::isfinite(length) && length * scale > 1e9) scale /= 1000;
  return scale;
}

// Adds the cause to `failures` if it fails.
template <class Write>
void note_failure(std::string& failures, const Write& write) {
  try {
    write();
  } catch (const Error& error) {
    failures += fmt::format("{}{}", failures.empty() ? "" : "; ", error.what());
  }
}

}  // namespace

detail::WatchFiles::WatchFiles(StudyOptions& study, const WatchOptions& options)
    : options_{options},
      decimals_{options.decimals.value_or(decimals_for_run(study.until.value_or(0)))},
      scale_{options.timeline_scale.value_or(timeline_scale_for(study.until.value_or(0)))},
      scenario_{study.watched_scenario},
      replication_{study.replication.value_or(study.watched_replication)} {
  options.filter.check();
  checked_decimals(decimals_);
  checked_scale(scale_);
  if (study.watcher != nullptr) throw Error{"a study can have only one watcher, and these options have one"};
  study.watcher = this;
  study.histograms = study.histograms || !options.html.empty();
  if (is_standard_output(options.trace)) study.progress = false;  // the bar would write over the lines
}

void detail::WatchFiles::begin(Simulation& sim) {
  const WatchFilter& filter = options_.filter;
  over_ = false;
  failures_.clear();
  if (!options_.trace.empty()) trace_.emplace(sim, options_.trace, TraceOptions{filter, decimals_});
  if (!options_.timeline.empty()) timeline_.emplace(sim, options_.timeline, TimelineOptions{filter, scale_});
  if (!options_.html.empty()) recording_.emplace(sim, RecordingOptions{filter, decimals_});
}

// The replication has its figures by now, and a file that cannot be closed should not cost them.
void detail::WatchFiles::end(Simulation& /*sim*/) {
  if (recording_) recording_->stop();
  if (trace_) note_failure(failures_, [this] { trace_->close(); });
  if (timeline_) note_failure(failures_, [this] { timeline_->close(); });
  if (trace_ && trace_->lines() == 0 && failures_.empty()) {
    std::fputs("holdfast: warning: the trace is empty; check the names and the times to watch\n", stderr);
  }
  over_ = true;
}

std::string detail::WatchFiles::page(const Results& results) {
  if (!over_ || !recording_) return to_html(results);
  auto which = fmt::format("replication {}", replication_);
  if (results.scenarios.size() > 1 && scenario_ <= results.scenarios.size())
    which += ", with " + results.scenarios[scenario_ - 1].name;
  return to_html(results, *recording_, which);
}

Watch::Watch(StudyOptions& study, const WatchOptions& options)
    : files_{std::make_unique<detail::WatchFiles>(study, options)} {}

Watch::~Watch() = default;

void Watch::finish(const Results& results) {
  auto failures = files_->failures();
  const auto& html = files_->options().html;
  if (!html.empty()) note_failure(failures, [&] { write_file(html, files_->page(results)); });
  if (!failures.empty()) throw Error{failures};
}

}  // namespace holdfast
