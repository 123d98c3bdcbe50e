#include <holdfast/io/watch/page.hpp>

#include <algorithm>
#include <holdfast/base/version.hpp>
#include <map>
#include "output/quoting.hpp"
#include "report/html/page_sources.hpp"
#include "report/html/recording_json.hpp"
#include "report/html/sections.hpp"

namespace holdfast {
namespace detail::watch {
namespace {

/// In one pass, so that a slot's name in a user's text is left alone.
std::string fill_slots(std::string_view frame, const std::map<std::string_view, std::string>& contents) {
  std::string page;
  for (auto open = frame.find("{{"); open != std::string_view::npos; open = frame.find("{{")) {
    const auto close = frame.find("}}", open);
    page.append(frame.substr(0, open)).append(contents.at(frame.substr(open + 2, close - open - 2)));
    frame.remove_prefix(close + 2);
  }
  return page.append(frame);
}

std::string whole_page(const Results& results, const Recorder* recorder, std::string_view which) {
  check_shape(results);
  const Outline outline{results};
  return fill_slots(page_frame(),
                    {{"title", html_text(results.study)},
                     {"style", page_style()},
                     {"summary", answer_html(outline) + tables_html(outline)},
                     {"histograms", histograms_html(outline)},
                     {"details", details_html(outline)},
                     {"recording", recorder != nullptr ? recording_json(*recorder, results, which) : "null"},
                     {"noscript", recorder != nullptr ? "" : "hidden"},
                     {"script", page_script()}});
}

}  // namespace
}  // namespace detail::watch

Recording::Recording(Simulation& simulation, const RecordingOptions& options)
    : recorder_{std::make_unique<detail::watch::Recorder>(simulation, options)} {
  simulation.keep_histograms(true);
}

Recording::~Recording() = default;

void Recording::stop() { recorder_->stop(); }

std::string to_html(const Results& results) { return detail::watch::whole_page(results, nullptr, {}); }

std::string to_html(const Results& results, Recording& recording, const std::string& which) {
  recording.stop();
  return detail::watch::whole_page(results, recording.recorder_.get(), which);
}

std::string to_html(Recording& recording, const std::string& title, const std::string& time_unit) {
  recording.stop();
  const detail::watch::Recorder& recorder = *recording.recorder_;
  ScenarioResult run{.replications = 1};
  for (const auto& [metric, is_time] : recorder.figures) {
    run.metrics.push_back(metric);
    if (is_time) run.metrics.back().unit = time_unit;
  }
  return to_html({.study = title,
                  .version = std::string{version()},
                  .seed = recorder.seed.value,
                  .time_unit = time_unit,
                  .until = recorder.end,
                  .warmup = recorder.warmup.value_or(0),
                  .scenarios = {std::move(run)}},
                 recording);
}

}  // namespace holdfast
