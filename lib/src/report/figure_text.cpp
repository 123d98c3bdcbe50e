#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include "report/figure_text.hpp"

namespace holdfast::detail {
namespace {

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

std::string show_number(double value, int digits) {
  if (value == 0) return "0";
  if (!(std::abs(value) < largest_fixed) || std::abs(value) < 1e-5)
    return fmt::format("{:.{}g}", value, digits);
  auto text = fixed_point(value, decimals_for(value, digits));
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

}  // namespace holdfast::detail
