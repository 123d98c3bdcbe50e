#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include "report/figure_text.hpp"
#include "study/analysis/analysis.hpp"
#include "study/analysis/precision.hpp"
#include "study/replication/unfinished.hpp"

namespace holdfast::detail {
namespace {

// Below this share of unfinished, the mark beside a figure is enough.
constexpr double many_unfinished = 0.2;

// A share is judged in points, and any other figure against its own size and its interval.
bool could_change_much(const MetricResult& metric, const Unfinished& left_out) {
  constexpr double much = 0.1;
  constexpr double little = 0.02;
  constexpr double many_points = 0.03;
  if (left_out.net_share >= much) return true;
  if (!metric.mean) return false;
  const double size = std::abs(*metric.mean);
  if (metric.fraction) return left_out.net_share * std::max(size, 1 - size) >= many_points;
  return left_out.shift > std::clamp(metric.half_width.value_or(size), little * size, much * size);
}

// The headlines, or all if the model has not said what matters.
template <class Test>
std::vector<const MetricResult*> main_metrics_where(const ScenarioResult& result, Test test) {
  const bool any_headline = std::ranges::any_of(result.metrics, &MetricResult::headline);
  std::vector<const MetricResult*> found;
  for (const auto& metric : result.metrics) {
    if ((metric.headline || !any_headline) && test(metric)) found.push_back(&metric);
  }
  return found;
}

// The library cannot tell whom a headline of the model's own counts, but it sees the queues. Those who wait
// at a store or a meeting are often idle servers, and the last hours of any run have many unfinished.
void warn_of_backlog(ScenarioResult& result, std::string_view mend) {
  const auto queue = std::ranges::find_if(result.metrics, [](const MetricResult& metric) {
    return metric.unfinished.value_or(0) >= many_unfinished && !metric.name.ends_with("get_wait") &&
           !metric.name.ends_with("coopt_wait") && metric.name.find(".by_hour.") == std::string::npos &&
           metric.name.find(".by_weekday.") == std::string::npos;
  });
  if (queue == result.metrics.end()) return;
  result.warnings.push_back(fmt::format(
      "Many were unfinished at the end, as {} shows. A figure that counts only those who finished "
      "leaves them out. {}",
      queue->label, mend));
}

void warn_of_unfinished(const Plan& plan, ScenarioResult& result) {
  const auto marked = main_metrics_where(
      result, [](const auto& each) { return each.unfinished.value_or(0) >= many_unfinished; });
  const auto* mend =
      plan.follow ? "A higher --follow-limit follows them further." : "--follow counts everyone who came.";
  if (marked.empty()) return warn_of_backlog(result, mend);
  std::vector<std::string> labels;
  labels.reserve(marked.size());
  for (const auto* metric : marked) labels.push_back(metric->label);
  result.warnings.push_back(
      fmt::format("{} leave{} out those who were unfinished at the end, and they could change {} much. {}",
                  list_of(labels), labels.size() == 1 ? "s" : "", labels.size() == 1 ? "it" : "them", mend));
}

}  // namespace

void weigh_unfinished(const Plan& plan, const Totals& totals, std::size_t scenario, ScenarioResult& result) {
  const auto& alive =
      totals[scenario].metric(totals.find(std::string{alive_metric}).value_or(totals.metrics().size()));
  for (auto& metric : result.metrics) {
    const auto index = totals.find(metric.name);
    if (!index) continue;
    const auto left_out = Unfinished::mean_in(totals[scenario].metric(*index).tracks, alive.tracks);
    if (left_out && could_change_much(metric, *left_out)) metric.unfinished = left_out->share;
  }
  warn_of_unfinished(plan, result);
}

void warn_of_rare_events(const Plan& plan, const Totals& totals, std::size_t scenario,
                         ScenarioResult& result) {
  for (const auto& metric : result.metrics) {
    const bool judged = std::ranges::count(plan.judged, metric.name) > 0;
    if (!(metric.headline || judged) || !metric.half_width || plan.options.batches > 0) continue;
    const auto samples = totals.samples(scenario, *totals.find(metric.name));
    const auto exceptions = count_exceptions(samples);
    const auto runs = count_of(samples.size(), plan.in_pairs() ? "pair" : "replication");
    if (exceptions == 0U && judged) {
      const double unseen =
          1 - std::pow(1 - plan.options.confidence, 1 / static_cast<double>(samples.size()));
      result.warnings.push_back(fmt::format(
          "{} was {} in all {}, so its precision is unknown: it may be otherwise in up to {}% of them.",
          metric.label, show_value(metric, *metric.mean), runs, show_number(100 * unseen, 2)));
    } else if (exceptions > 0U && *exceptions < enough_exceptions && *exceptions * 5 <= samples.size()) {
      result.warnings.push_back(
          fmt::format("{} was the same in all but {} of {}. So few give a rough interval, which is often too "
                      "narrow; run more.",
                      metric.label, *exceptions, runs));
    }
  }
}

}  // namespace holdfast::detail
