#include "report/study/figure_marks.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include "report/figure_text.hpp"

namespace holdfast::detail::report {
namespace {

struct ShownFigure {
  const Results& results;
  const ScenarioResult& scenario;
  const MetricResult& metric;
};

bool is_partial(const ShownFigure& shown) {
  return shown.metric.mean && shown.metric.n < shown.scenario.replications;
}

bool passes_a_bound(const ShownFigure& shown) {
  const MetricResult& metric = shown.metric;
  if (!metric.mean || !metric.half_width || *metric.mean <= 0 || metric.at_end) return false;
  const bool is_time = !metric.unit.empty() && metric.unit == shown.results.time_unit;
  if (!metric.fraction && !is_time && !metric.name.ends_with("wait") &&
      !metric.name.ends_with("queue_length"))
    return false;
  constexpr double rounding = 1e-9;
  return *metric.half_width > *metric.mean ||
         (metric.fraction && *metric.mean <= 1 && *metric.mean + *metric.half_width > 1 + rounding);
}

bool was_never_seen(const ShownFigure& shown) {
  const MetricResult& metric = shown.metric;
  return metric.headline && metric.half_width == 0.0 && shown.results.batches == 0 &&
         (metric.mean == 0.0 || (metric.fraction && metric.mean == 1.0));
}

struct FigureMark {
  std::string_view sign;
  bool (*applies)(const ShownFigure&);
  std::string (*note)(const ShownFigure&);  // null if the sign is enough
  std::string_view meaning;
};

constexpr std::array<FigureMark, 4> figure_marks{{
    {"!", [](const ShownFigure& shown) { return shown.metric.unfinished.has_value(); },
     [](const ShownFigure& shown) {
       return fmt::format("leaves out {}% unfinished", show_number(100 * *shown.metric.unfinished, 2));
     },
     "It leaves out those unfinished at the end, who could change it much; --follow counts them."},
    {"*", is_partial,
     [](const ShownFigure& shown) {
       return fmt::format("from {} of {} runs", shown.metric.n, shown.scenario.replications);
     },
     "Some replications had no data for this figure; it is the mean of the others."},
    {"~", passes_a_bound, nullptr,
     "The interval reaches past 0 or 100%, so it is rough; run more replications."},
    {"?", was_never_seen, nullptr,
     "No run gave anything else, so ± 0 says little: what n runs never show may still happen in 3 of n."},
}};

ShownFigure shown_figure(const Selection& selection, std::size_t scenario, std::size_t index) {
  return {selection.results, selection.results.scenarios[scenario], selection.metric(scenario, index)};
}

}  // namespace

Cell estimate_cell(const Selection& selection, std::size_t scenario, std::size_t index) {
  const auto shown = shown_figure(selection, scenario, index);
  std::string signs;
  std::vector<std::string> notes;
  for (const FigureMark& mark : figure_marks) {
    if (!mark.applies(shown)) continue;
    signs += mark.sign;
    if (mark.note != nullptr) notes.push_back(mark.note(shown));
  }
  Cell cell = (signs.empty() ? "" : signs + ' ') + show_estimate(shown.metric, shown.metric);
  cell.key = fmt::format("{} {}", scenario, index);
  cell.note = fmt::format("{}", fmt::join(notes, "; "));
  cell.caution = !notes.empty();
  return cell;
}

std::vector<std::string> explain_marks(const Selection& selection, Indexes metrics) {
  std::vector<std::string> sentences;
  for (const FigureMark& mark : figure_marks) {
    const auto is_in = [&](std::size_t scenario) {
      return std::ranges::any_of(
          metrics, [&](std::size_t index) { return mark.applies(shown_figure(selection, scenario, index)); });
    };
    if (std::ranges::any_of(selection.scenarios, is_in))
      sentences.push_back(fmt::format("{} {}", mark.sign, mark.meaning));
  }
  return sentences;
}

}  // namespace holdfast::detail::report
