#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include "output/quoting.hpp"
#include "report/html/sections.hpp"
#include "report/wording.hpp"

namespace holdfast::detail::watch {
namespace {

constexpr std::size_t most_scenarios = 36;
constexpr std::size_t most_headlines = 12;
constexpr double widest = 1e306;  // leaves room for a range, and for a percentage

/// Where there are too many: the baseline, the winners, and then the best by the first ranking.
std::vector<std::size_t> scenarios_to_show(const Results& results) {
  std::vector<std::size_t> order(results.scenarios.size());
  std::iota(order.begin(), order.end(), 0);
  if (order.size() <= most_scenarios) return order;
  if (!results.rankings.empty()) {
    std::vector<double> costs;
    for (const auto& scenario : results.scenarios) {
      const MetricResult* metric = scenario.find(results.rankings.front().metric);
      const bool known = metric != nullptr && metric->mean && !std::isnan(*metric->mean);
      costs.push_back(known ? *metric->mean * (metric->goal == Goal::maximize ? -1 : 1) : HUGE_VAL);
    }
    std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return costs[a] < costs[b]; });
  }
  std::set<std::size_t> chosen{0};
  for (const Ranking& ranking : results.rankings) {
    if (ranking.best && *ranking.best < order.size() && chosen.size() < most_scenarios)
      chosen.insert(*ranking.best);
  }
  for (auto next = order.begin(); chosen.size() < most_scenarios; ++next) chosen.insert(*next);
  return {chosen.begin(), chosen.end()};
}

/// For a figure of the library's that the model gave no label: "berths: mean wait".
std::string plain_words(const std::string& name) {
  static const std::map<std::string_view, std::string_view> words{{"utilization", "utilization"},
                                                                  {"wait", "mean wait"},
                                                                  {"queue_length", "mean queue length"},
                                                                  {"longest_queue", "longest queue"},
                                                                  {"entries", "requests served"},
                                                                  {"zero_waits", "served at once"},
                                                                  {"gave_up", "gave up waiting"},
                                                                  {"balked", "turned away"},
                                                                  {"preempted", "displaced"},
                                                                  {"waiting", "waiting"},
                                                                  {"in_use", "in use"},
                                                                  {"alive", "not yet ended"}};
  const auto dot = name.rfind('.');
  const auto found =
      dot == std::string::npos ? words.end() : words.find(std::string_view{name}.substr(dot + 1));
  return found == words.end() ? name : fmt::format("{}: {}", name.substr(0, dot), found->second);
}

}  // namespace

Outline::Outline(const Results& results) : results{results}, scenarios{scenarios_to_show(results)} {
  if (scenarios.empty()) return;
  const bool labels_at_end = std::ranges::any_of(
      results.scenarios.front().metrics, [](const auto& one) { return one.at_end && one.label != one.name; });
  std::vector<std::size_t> usual;
  for (std::size_t i = 0; i < results.scenarios.front().metrics.size(); ++i) {
    const MetricResult& one = metric(i);
    const bool has_words = one.label != one.name || one.headline || one.theory;
    if (one.headline) headlines.push_back(i);
    if (one.at_end && !one.headline && (has_words || !labels_at_end)) {
      at_end.push_back(i);
    } else {
      (has_words ? labeled : rest).push_back(i);
    }
    if (one.name.ends_with(".wait") || one.name.ends_with(".utilization")) usual.push_back(i);
  }
  if (labeled.empty() && !labels_at_end) labeled.swap(rest);
  if (headlines.empty()) {
    headlines = (rest.empty() || labeled.empty()) && !usual.empty() ? usual : labeled;
    headlines.resize(std::min<std::size_t>(headlines.size(), 4));
  }
  headlines.resize(std::min(headlines.size(), most_headlines));
}

std::string Outline::label(std::size_t index, bool with_unit) const {
  MetricInfo info = metric(index);
  if (info.label == info.name) info.label = plain_words(info.name);
  return html_text(info.label) +
         (with_unit && !info.fraction && !info.unit.empty() ? " (" + html_text(info.unit) + ')' : "");
}

std::string Outline::scenario_name(std::size_t index) const {
  const std::string& name = results.scenarios[index].name;
  return name.empty() ? fmt::format("Scenario {}", index + 1) : html_text(name);
}

Scale::Scale(double from, double to, int most_steps, double least_step)
    : low{std::clamp(from, -widest, widest)}, high{std::clamp(to, -widest, widest)}, step{0}, steps{1} {
  const double rough = std::max(to / most_steps - from / most_steps, least_step);
  if (!(rough > 1e-300 && high < 1e300 && low > -1e300)) {
    if (!(high > low)) high = low + std::max(1.0, std::abs(low) / 2);
    step = high - low;
    return;
  }
  step = std::pow(10.0, std::ceil(std::log10(rough)));
  step /= step / 5 >= rough ? 5 : step / 2 >= rough ? 2 : 1;
  low = std::floor(from / step) * step;
  steps = std::clamp(static_cast<int>(std::ceil(to / step - low / step - 1e-9)), 1, most_steps + 1);
  high = tick(steps);
}

double Scale::percent(double value) const {
  const double share = (value / 2 - low / 2) / (high / 2 - low / 2);
  return share > 0 ? 100 * std::min(share, 1.0) : 0;
}

std::string tick_html(double percent, std::string_view label) {
  return fmt::format(R"(<span style="left:{:.2f}%">{}</span>)", percent, label);
}

std::string left_out_html(std::size_t count, std::string_view noun) {
  if (count == 0) return {};
  return fmt::format(R"(<p class="hint">{} had no room here; --json has them all.</p>)",
                     count_of(count, fmt::format("more {}", noun)));
}

std::string estimate_html(const Outline& outline, std::size_t scenario, std::size_t metric) {
  const ScenarioResult& owner = outline.results.scenarios[scenario];
  const MetricResult& result = owner.metrics[metric];
  // A mean over only some of the replications may be biased.
  const bool partial = result.mean && result.n < owner.replications;
  return fmt::format(
      R"(<span data-figure="{} {}">{}</span>{})", scenario, metric, show_estimate(result, result),
      partial ? fmt::format("<small>from {} of {} runs</small>", result.n, owner.replications) : "");
}

}  // namespace holdfast::detail::watch
