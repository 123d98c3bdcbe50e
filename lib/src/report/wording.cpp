#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include "report/wording.hpp"

namespace holdfast::detail {
namespace {

constexpr int plain_digits = 4;
constexpr int half_width_digits = 2;
constexpr int most_decimals = 9;
constexpr double largest_fixed = 1e15;

int decimals_for(double value, int digits) {
  return std::max(0, digits - 1 - static_cast<int>(std::floor(std::log10(std::abs(value)))));
}

std::string fixed_point(double value, int decimals) {
  auto text = fmt::format("{:.{}f}", std::abs(value), decimals);
  for (auto end = std::min(text.find('.'), text.size()); end > 3; end -= 3) text.insert(end - 3, 1, ',');
  const bool is_zero = text.find_first_not_of("0.") == std::string::npos;
  return value < 0 && !is_zero ? '-' + text : text;
}

std::string plus_minus(double mean, std::optional<double> half_width, std::string_view suffix) {
  if (!half_width) return fmt::format("{}{}", show_number(mean), suffix);
  // What is left when equal values are summed and divided is rounding, not spread.
  if (*half_width <= 1e-10 * std::abs(mean)) return fmt::format("{0}{1} ± 0{1}", show_number(mean), suffix);
  const bool huge = !(std::abs(mean) < largest_fixed && *half_width < largest_fixed);
  const int decimals = huge ? 0 : decimals_for(*half_width, half_width_digits);
  if (huge || decimals > most_decimals) {
    return fmt::format("{0:.6g}{2} ± {1:.2g}{2}", mean, *half_width, suffix);
  }
  return fmt::format("{0}{2} ± {1}{2}", fixed_point(mean, decimals), fixed_point(*half_width, decimals),
                     suffix);
}

std::string scaled(const MetricInfo& metric, const MeanEstimate& estimate, std::string_view percent) {
  if (!estimate.mean) return "no data";
  const double scale = metric.fraction ? 100 : 1;
  auto half_width = estimate.half_width;
  if (half_width) *half_width *= scale;
  return plus_minus(*estimate.mean * scale, half_width, metric.fraction ? percent : "");
}

}  // namespace

std::string with_unit(const std::string& text, const std::string& unit) {
  for (const std::string_view one : {"second", "minute", "hour", "day", "week", "month", "year"}) {
    if (text == "1" && unit == fmt::format("{}s", one)) return fmt::format("1 {}", one);
  }
  return unit.empty() ? text : text + ' ' + unit;
}

std::string show_number(double value) {
  if (value == 0) return "0";
  if (!(std::abs(value) < largest_fixed) || std::abs(value) < 1e-5) return fmt::format("{:.4g}", value);
  auto text = fixed_point(value, decimals_for(value, plain_digits));
  if (text.find('.') != std::string::npos) {
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
  }
  return text;
}

std::string show_value(const MetricInfo& metric, double value) {
  return metric.fraction ? show_number(100 * value) + '%' : with_unit(show_number(value), metric.unit);
}

std::string show_estimate(const MetricInfo& metric, const MeanEstimate& estimate) {
  return scaled(metric, estimate, "%");
}

std::string show_change(const MetricInfo& metric, const MeanEstimate& change) {
  if (!change.mean) return "no data";
  return (*change.mean > 0 ? "+" : "") + scaled(metric, change, "") + (metric.fraction ? " points" : "");
}

std::string show_gap(const MetricInfo& metric, const MeanEstimate& change) {
  if (!change.mean) return "no data";
  const MeanEstimate size{std::abs(*change.mean), change.half_width, change.n};
  return with_unit(scaled(metric, size, ""), metric.fraction ? "points" : metric.unit);
}

bool is_clear(const MeanEstimate& change) {
  return change.mean && change.half_width && std::abs(*change.mean) > *change.half_width;
}

std::string label_with_unit(const MetricInfo& metric) {
  return metric.unit.empty() || metric.fraction ? metric.label
                                                : fmt::format("{} ({})", metric.label, metric.unit);
}

std::string count_of(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", show_number(static_cast<double>(count)), noun, count == 1 ? "" : "s");
}

std::string list_of(const std::vector<std::string>& items) {
  constexpr std::size_t most = 6;
  const auto shown = items.size() > most ? most - 1 : items.size();
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) text += i + 1 == items.size() ? " and " : ", ";
    text += items[i];
  }
  return shown < items.size() ? fmt::format("{} and {} more", text, items.size() - shown) : text;
}

std::string show_time(const Results& results, double time) {
  return with_unit(show_number(time), results.time_unit.empty() ? "time units" : results.time_unit);
}

std::string describe_runs(const Results& results) {
  if (results.scenarios.empty()) return "Nothing was run.";
  const auto [least, most] =
      std::ranges::minmax_element(results.scenarios, {}, &ScenarioResult::replications);
  auto text = count_of(most->replications, "replication");
  if (least->replications < most->replications) text = fmt::format("{} to {}", least->replications, text);
  if (results.replication) text = fmt::format("Replication {} alone, a run", *results.replication);
  if (results.until) text += " of " + show_time(results, *results.until);
  if (results.scenarios.size() > 1) text += " in each of " + count_of(results.scenarios.size(), "scenario");
  if (results.warmup > 0)
    text += fmt::format(", the first {} left out as warm-up", show_time(results, results.warmup));
  if (results.antithetic) text += ", in antithetic pairs";
  if (!results.common_random_numbers) text += ", with independent draws";
  return fmt::format("{}; seed {}.", text, results.seed);
}

std::string describe_intervals(const Results& results) {
  const auto has_intervals = [](const ScenarioResult& scenario) {
    return std::ranges::any_of(scenario.metrics,
                               [](const auto& metric) { return metric.half_width.has_value(); });
  };
  if (std::ranges::none_of(results.scenarios, has_intervals)) {
    return "If the model draws at random, one run can mislead: --replications 20 gives intervals.";
  }
  const auto source = results.batches > 0 ? fmt::format(", from {} batches of the run", results.batches) : "";
  return fmt::format("Figures are means; ± gives the {}% confidence interval{}.",
                     show_number(100 * results.confidence), source);
}

std::string describe_validation(const MetricResult& metric) {
  const auto& check = *metric.validation;
  const auto tolerance = show_gap(metric, {check.tolerance, {}, 0});
  std::string finding = "the data cannot tell whether the difference is within " + tolerance;
  if (check.finding == Agreement::Finding::within) finding = "the difference is within " + tolerance;
  if (check.finding == Agreement::Finding::outside) finding = "the difference is more than " + tolerance;
  return fmt::format("{}: the model is {} {} the mean of {}, {}. At {}% assurance, {}.", metric.label,
                     show_gap(metric, {check.difference, check.half_width, 0}),
                     check.difference < 0 ? "below" : "above",
                     count_of(check.observed_count, "observed value"),
                     show_value(metric, check.observed_mean), show_number(100 * check.assurance), finding);
}

}  // namespace holdfast::detail
