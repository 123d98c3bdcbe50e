#include <holdfast/io/watch/page.hpp>

#include <holdfast/base/version.hpp>
#include "report/html/draw_page.hpp"
#include "report/html/recording_json.hpp"
#include "report/study/describe_study.hpp"

namespace holdfast {
namespace {

std::string study_page(const Results& results, std::string_view recording) {
  return detail::report::draw_page(detail::report::describe_study(results, ReportDetail::labeled), recording);
}

}  // namespace

Recording::Recording(Simulation& simulation, const RecordingOptions& options)
    : recorder_{std::make_unique<detail::Recorder>(simulation, options)} {
  simulation.keep_histograms(true);
}

Recording::~Recording() = default;

void Recording::stop() { recorder_->stop(); }

std::string to_html(const Results& results) { return study_page(results, {}); }

std::string to_html(const Results& results, Recording& recording, const std::string& which) {
  recording.stop();
  return study_page(results, detail::RecordingJson{*recording.recorder_, results, which}.text());
}

std::string to_html(Recording& recording, const std::string& title, const std::string& time_unit) {
  recording.stop();
  const detail::Recorder& recorder = *recording.recorder_;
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
