#include "study/cli/watch_flags.hpp"

#include <algorithm>
#include <holdfast/base/error.hpp>
#include "study/plan/flag_text.hpp"

namespace holdfast::detail {

FlagGroup WatchFlags::flags() {
  // For a flag that means nothing without an output.
  const auto refining = [this](auto set) {
    return [this, set](const std::string& word) {
      refined_ = true;
      set(word);
    };
  };
  const auto set_trace = [this](const std::string& path) {
    before_report_ = path.empty();
    options_.trace = before_report_ ? "-" : path;
  };
  const auto add_names = [this](const std::string& list) {
    for (auto& name : split_list(list)) options_.filter.names.push_back(std::move(name));
  };
  const auto set_decimals = [this](const std::string& word) {
    options_.decimals = static_cast<int>(std::min<std::uint64_t>(parse_count(word), 1'000'000));
  };
  return {
      "Watching one replication",
      {
          {"html", "FILE", "A page with the answer, charts and a replay; implies --histograms",
           set_path(options_.html)},
          {"trace", "FILE", "A line for all that the processes do; with no FILE, before the report",
           set_trace, false, true},
          {"timeline", "FILE", "The same as Trace Event JSON, for Perfetto", set_path(options_.timeline)},
          {"watch", "NAMES", "Only these processes, classes or resources", refining(add_names), true},
          {"watch-from", "TIME", "Only from that time on",
           refining([this](auto& word) { options_.filter.from = parse_number(word); })},
          {"watch-to", "TIME", "Only up to that time",
           refining([this](auto& word) { options_.filter.to = parse_number(word); })},
          {"watch-scenario", "N", "Which scenario (default 1)",
           refining([this](auto& word) { scenario_ = parse_count(word); })},
          {"watch-replication", "N", "Which replication (default 1)",
           refining([this](auto& word) { replication_ = parse_count(word); })},
          {"watch-decimals", "N", "The decimals of times (default 2; more for a run shorter than 10)",
           refining(set_decimals)},
          {"timeline-scale", "X", "Perfetto's seconds for one unit of time (default 1, if the run then fits)",
           refining([this](auto& word) { options_.timeline_scale = parse_number(word); })},
      }};
}

void WatchFlags::prepare(StudyOptions& study) {
  if (options_.trace.empty() && options_.timeline.empty() && options_.html.empty()) {
    if (refined_) throw Error{"nothing is watched; add --trace, --timeline FILE or --html FILE"};
    return;
  }
  if (study.replication && replication_ && study.replication != replication_) {
    throw Error{
        "--replication runs only one replication, and that is the one watched; leave out "
        "--watch-replication"};
  }
  study.watched_scenario = scenario_;
  study.watched_replication = replication_.value_or(1);
  files_.emplace(study, options_);
}

}  // namespace holdfast::detail
