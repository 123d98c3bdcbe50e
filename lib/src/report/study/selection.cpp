#include "report/study/selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include "report/figure_text.hpp"
#include "report/study/measured_names.hpp"

namespace holdfast::detail::report {
namespace {

constexpr std::size_t most_scenarios = 36;
constexpr std::size_t most_finalists = 4;
constexpr std::size_t shown_of_many = 11;
// Of the figures that the model has not asked for by a label.
constexpr std::size_t most_unlabeled = 100;
constexpr std::size_t most_unlabeled_at_end = 30;

/// Lower is better: the baseline, then the winners, then the rest by their means on the first ranking.
std::vector<std::pair<int, double>> ranks_of(const Results& results) {
  std::vector<std::pair<int, double>> ranks(results.scenarios.size(), {2, HUGE_VAL});
  for (std::size_t i = 0; i < ranks.size() && !results.rankings.empty(); ++i) {
    const MetricResult* metric = results.scenarios[i].find(results.rankings.front().metric);
    if (metric == nullptr || !metric->mean || std::isnan(*metric->mean)) continue;
    ranks[i].second = metric->goal == Goal::maximize ? -*metric->mean : *metric->mean;
  }
  for (const Ranking& ranking : results.rankings) {
    if (ranking.best) ranks[*ranking.best].first = 1;
  }
  ranks.front().first = 0;
  return ranks;
}

std::vector<std::size_t> scenarios_to_show(const Results& results, ReportDetail detail) {
  std::vector<std::size_t> order(results.scenarios.size());
  std::iota(order.begin(), order.end(), 0);
  if (detail != ReportDetail::all && (results.decision || !results.effects.empty()))
    order.resize(std::min(order.size(), results.decision ? most_finalists : 1));
  return order;
}

/// Of too many scenarios it keeps the baseline and the best. If the model has not said which way is better,
/// it keeps both ends of the first headline.
void keep_a_few(Selection& selection) {
  const Results& results = selection.results;
  auto& order = selection.scenarios;
  const auto main = selection.main_metrics();
  if (!results.rankings.empty()) {
    const auto ranks = ranks_of(results);
    std::ranges::sort(order, {}, [&](std::size_t i) { return std::pair{ranks[i], i}; });
    selection.basis = "baseline and the best scenarios";
  } else if (!main.empty()) {
    const auto mean_of = [&](std::size_t i) { return selection.metric(i, main.front()).mean.value_or(NAN); };
    std::erase_if(order, [&](std::size_t i) { return i > 0 && std::isnan(mean_of(i)); });
    std::sort(order.begin() + 1, order.end(), [&](std::size_t one, std::size_t other) {
      return std::pair{mean_of(one), one} < std::pair{mean_of(other), other};
    });
    constexpr std::ptrdiff_t at_each_end = shown_of_many / 2;
    if (order.size() > shown_of_many) order.erase(order.begin() + 1 + at_each_end, order.end() - at_each_end);
    selection.basis = "baseline and the scenarios that are lowest and highest in " +
                      selection.metric(0, main.front()).label;
  }
  order.resize(std::min(order.size(), shown_of_many));
}

bool has_label(const MetricInfo& metric) { return metric.label != metric.name; }

/// "berths: mean wait" for "berths.wait". Empty for a name that is not one of the library's.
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
  return found == words.end() ? "" : fmt::format("{}: {}", name.substr(0, dot), found->second);
}

/// From the metrics "crew.share.working", "crew.share.idle", "crew.overtime" and so on.
std::vector<TimeShares> find_time_shares(const std::vector<MetricResult>& metrics) {
  constexpr std::string_view infix = ".share.";
  std::vector<TimeShares> all;
  std::map<std::string_view, std::size_t> owners;
  const auto owner_before = [](std::string_view name, std::string_view suffix) {
    return name.ends_with(suffix) ? name.substr(0, name.size() - suffix.size()) : std::string_view{};
  };
  for (const MetricResult& metric : metrics) {
    const auto owner = owner_before(metric.name, ".share.off_duty");
    if (!owner.empty() && metric.fraction && owners.emplace(owner, all.size()).second)
      all.push_back({std::string{owner}});
  }
  for (std::size_t i = 0; i < metrics.size(); ++i) {
    const std::string_view name = metrics[i].name;
    if (const auto found = owners.find(owner_before(name, ".overtime")); found != owners.end())
      all[found->second].overtime = i;
    for (auto at = name.find(infix); at != std::string_view::npos && metrics[i].fraction;
         at = name.find(infix, at + 1)) {
      if (const auto found = owners.find(name.substr(0, at)); found != owners.end())
        all[found->second].states.emplace_back(name.substr(at + infix.size()), i);
    }
  }
  return all;
}

/// Which metrics those show, so that they need no rows of their own.
std::vector<bool> covered_by(const std::vector<TimeShares>& time_shares, std::size_t metrics) {
  std::vector<bool> covered(metrics);
  for (const TimeShares& shares : time_shares) {
    for (const auto& state : shares.states) covered[state.second] = true;
    if (shares.overtime) covered[*shares.overtime] = true;
  }
  return covered;
}

bool is_not_zero(const MetricResult& metric) {
  return metric.mean != 0.0 || metric.half_width.value_or(0) != 0;
}

bool has_theory(const MetricResult& metric) { return metric.theory.has_value(); }

bool holds_anywhere(const Results& results, std::size_t metric, bool (*holds)(const MetricResult&)) {
  return std::ranges::any_of(results.scenarios,
                             [&](const auto& each) { return holds(each.metrics[metric]); });
}

}  // namespace

Selection::Selection(const Results& results, ReportDetail detail)
    : results{results}, detail{detail}, scenarios{scenarios_to_show(results, detail)} {
  if (scenarios.empty()) return;
  const auto& metrics = results.scenarios.front().metrics;
  time_shares = find_time_shares(metrics);
  const auto covered = covered_by(time_shares, metrics.size());
  const bool every = detail == ReportDetail::all;
  // A model that gives no labels has not said what matters.
  const bool unlabeled = std::ranges::none_of(
      metrics, [](const MetricInfo& one) { return one.headline || (!one.at_end && has_label(one)); });
  const bool unlabeled_at_end = unlabeled || std::ranges::none_of(metrics, [](const MetricInfo& one) {
                                  return one.at_end && has_label(one);
                                });
  for (std::size_t i = 0; i < metrics.size(); ++i) {
    const bool wanted = every || has_label(metrics[i]) || is_asked_for(metrics[i].name);
    if (metrics[i].headline) {
      headlines.push_back(i);
    } else if (metrics[i].at_end) {
      const bool offered = unlabeled_at_end && at_end.size() < most_unlabeled_at_end;
      (wanted || (offered && holds_anywhere(results, i, is_not_zero)) ? at_end : on_request).push_back(i);
    } else {
      const bool offered =
          unlabeled && others.size() < most_unlabeled && !covered[i] && !is_detail(metrics[i].name);
      (wanted || offered || holds_anywhere(results, i, has_theory) ? others : on_request).push_back(i);
    }
  }
  if (!every && scenarios.size() > most_scenarios) keep_a_few(*this);
}

std::vector<std::size_t> Selection::main_metrics() const {
  auto both = headlines;
  both.insert(both.end(), others.begin(), others.end());
  return both;
}

std::string scenario_name(const Results& results, std::size_t scenario) {
  const std::string& name = results.scenarios[scenario].name;
  return name.empty() ? fmt::format("Scenario {}", scenario + 1) : name;
}

std::string in_scenario(const Results& results, std::size_t scenario, const std::string& text) {
  return results.scenarios.size() > 1 ? fmt::format("{}, with {}", text, scenario_name(results, scenario))
                                      : text;
}

Cell label_cell(const MetricInfo& metric) {
  Cell cell = label_with_unit(metric);
  MetricInfo worded = metric;
  worded.label = has_label(metric) ? "" : plain_words(metric.name);
  if (!worded.label.empty()) cell.plain = label_with_unit(worded);
  return cell;
}

}  // namespace holdfast::detail::report
