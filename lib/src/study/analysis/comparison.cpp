#include <fmt/format.h>

#include <algorithm>
#include <holdfast/stats/interval.hpp>
#include "report/figure_text.hpp"
#include "study/analysis/analysis.hpp"

namespace holdfast::detail {
namespace {

// Compares the scenarios on one metric.
class Comparison {
 public:
  Comparison(const Totals& totals, Results& results, std::size_t position)
      : results_{results}, position_{position} {
    const auto index = totals.find(metric(0).name).value_or(totals.metrics().size());
    for (std::size_t scenario = 0; scenario < results.scenarios.size(); ++scenario) {
      samples_.push_back(totals.samples(scenario, index));
      if (metric(scenario).mean) ranked_.push_back(scenario);
    }
    const double sign = metric(0).goal == Goal::maximize ? -1 : 1;
    std::ranges::sort(ranked_, {},
                      [&](std::size_t index) { return std::pair{sign * *metric(index).mean, index}; });
  }

  void add_differences() {
    for (std::size_t scenario = 1; scenario < samples_.size(); ++scenario) {
      metric(scenario).difference = difference(scenario, 0, samples_.size() - 1);
    }
  }

  Ranking rank() {
    Ranking ranking{.metric = metric(0).name};
    if (ranked_.size() < 2) {
      ranking.sentence =
          metric(0).label + ": fewer than two scenarios have data, so none can be called best.";
      return ranking;
    }
    // The leader is picked after looking, so every pair counts as a comparison.
    const auto pairs = ranked_.size() * (ranked_.size() - 1) / 2;
    std::vector<std::string> rivals{name(ranked_[0])};
    bool identical = true;
    bool intervals = true;
    for (std::size_t place = 1; place < ranked_.size(); ++place) {
      const auto lead = difference(ranked_[place], ranked_[0], pairs);
      if (is_clear(lead) && (*lead.mean > 0) == (metric(0).goal == Goal::minimize)) continue;
      rivals.push_back(name(ranked_[place]));
      identical = identical && lead.mean == 0.0 && lead.half_width.value_or(0) == 0;
      intervals = intervals && lead.half_width.has_value();
    }
    if (rivals.size() == 1) {
      ranking.best = ranked_[0];
      const auto lead = difference(ranked_[1], ranked_[0], pairs);
      ranking.sentence = say_best(lead) + say_luck(lead);
    } else if (intervals) {
      ranking.sentence = say_tie(rivals, identical);
    } else {
      ranking.sentence = fmt::format(
          "{} was {} with {}, at {}, but without more replications the data cannot tell "
          "which scenario is best.",
          metric(0).label, extreme(), name(ranked_[0]), level(ranked_[0]));
    }
    ranking.sentence += say_changes() + say_gaps();
    return ranking;
  }

 private:
  MetricResult& metric(std::size_t scenario) const { return results_.scenarios[scenario].metrics[position_]; }
  const std::string& name(std::size_t scenario) const { return results_.scenarios[scenario].name; }
  std::string_view extreme() const { return metric(0).goal == Goal::maximize ? "highest" : "lowest"; }

  std::string level(std::size_t scenario) const {
    const auto& shown = metric(scenario);
    return show_estimate(shown, shown) + (shown.unit.empty() || shown.fraction ? "" : ' ' + shown.unit);
  }

  // Pairs what both scenarios have. Pairing is sound with independent draws too; it just gains nothing.
  MeanEstimate difference(std::size_t scenario, std::size_t base, std::size_t comparisons) const {
    // A metric with data in one batch only has the whole run as its sample, which matches no batch.
    if (results_.batches > 0 && samples_[scenario].size() != samples_[base].size()) {
      if (!metric(scenario).mean || !metric(base).mean) return {};
      return {*metric(scenario).mean - *metric(base).mean, {}, 1};
    }
    std::vector<double> values;
    std::vector<double> bases;
    auto other = samples_[base].begin();
    for (const auto& sample : samples_[scenario]) {
      while (other != samples_[base].end() && other->key < sample.key) ++other;
      if (other == samples_[base].end() || other->key != sample.key) continue;
      values.push_back(sample.value);
      bases.push_back(other->value);
    }
    if (values.empty()) return {};
    const std::uint64_t n =
        results_.batches > 0 ? 1 : values.size() * (metric(base).n / samples_[base].size());
    const auto interval = paired_difference(values, bases, results_.confidence, comparisons);
    if (!interval) return {values.front() - bases.front(), {}, n};
    return {interval->mean, interval->half_width, n};
  }

  std::string say_best(const MeanEstimate& lead) const {
    const auto sentence = fmt::format("{} is {} with {}, at {}", metric(0).label, extreme(), name(ranked_[0]),
                                      level(ranked_[0]));
    if (ranked_.size() == 2 && std::min(ranked_[0], ranked_[1]) == 0) return sentence + '.';
    return fmt::format("{}; that is {} {} the next best, {}{}.", sentence, show_gap(metric(0), lead),
                       *lead.mean > 0 ? "below" : "above", name(ranked_[1]),
                       say_basis(lead, ranked_[0], ranked_[1]));
  }

  // A few runs with the same difference give an interval of no width, also if chance made them so.
  std::string say_luck(const MeanEstimate& lead) const {
    constexpr std::uint64_t beyond_luck = 6;
    if (lead.half_width != 0.0 || lead.n >= beyond_luck || results_.batches > 0) return {};
    return fmt::format(" The lead was the same in just {}, which may be luck.",
                       count_of(lead.n, "replication"));
  }

  std::string say_tie(const std::vector<std::string>& rivals, bool identical) const {
    const bool all = rivals.size() == ranked_.size();
    if (identical) {
      return fmt::format("{} is {} with {}, at {}; no replication told them apart.", metric(0).label,
                         all ? "the same" : extreme(), list_of(rivals), level(ranked_[0]));
    }
    return fmt::format("{}: the data cannot tell which of {} gives the {}{}{}.", metric(0).label,
                       list_of(rivals), extreme(), all ? "" : " (the others do not)",
                       lacks_data() ? "" : "; more replications may");
  }

  // What each scenario buys, as long as that fits in a sentence.
  std::string say_changes() const {
    constexpr std::size_t most = 5;
    if (samples_.size() > most || !metric(0).half_width) return {};
    std::vector<std::string> changes;
    for (std::size_t scenario = 1; scenario < samples_.size(); ++scenario) {
      const auto& change = *metric(scenario).difference;
      if (!is_clear(change)) continue;
      changes.push_back(fmt::format("{} {} it by {}{}", name(scenario),
                                    *change.mean < 0 ? "lowers" : "raises", show_gap(metric(0), change),
                                    say_basis(change, scenario, 0)));
    }
    if (changes.empty()) return {};
    // A change over some of the replications does not start from the mean of all.
    if (lacks_data()) return fmt::format(" Compared with {}, {}.", name(0), list_of(changes));
    return fmt::format(" From {} with {}, {}.", level(0), name(0), list_of(changes));
  }

  std::string say_basis(const MeanEstimate& change, std::size_t one, std::size_t other) const {
    const auto runs = std::max(results_.scenarios[one].replications, results_.scenarios[other].replications);
    if (change.n >= runs) return {};
    return fmt::format(" in the {} of {} in which both have data", change.n, count_of(runs, "replication"));
  }

  bool lacks_data() const {
    return std::ranges::any_of(ranked_, [&](std::size_t scenario) {
      return metric(scenario).n < results_.scenarios[scenario].replications;
    });
  }

  std::string say_gaps() const {
    const bool failures =
        std::ranges::any_of(results_.scenarios, [](auto& each) { return !each.failures.empty(); });
    std::string text;
    if (lacks_data()) {
      text += " Each mean is over the replications that have data, so the means may rest on different ones.";
    }
    std::vector<std::string> gaps;
    if (failures) gaps.emplace_back("the replications that failed");
    if (ranked_.size() < samples_.size()) gaps.emplace_back("the scenarios with no data");
    if (std::ranges::any_of(ranked_, [&](std::size_t each) { return metric(each).unfinished.has_value(); }))
      gaps.emplace_back("many who were unfinished at the end");
    return gaps.empty() ? text : fmt::format("{} This leaves out {}.", text, list_of(gaps));
  }

  Results& results_;
  std::size_t position_;
  std::vector<std::vector<Sample>> samples_;
  std::vector<std::size_t> ranked_;  // the scenarios with data, the best first
};

}  // namespace

void compare_scenarios(const Totals& totals, Results& results) {
  if (results.scenarios.size() < 2) return;
  const auto& metrics = results.scenarios.front().metrics;
  for (std::size_t position = 0; position < metrics.size(); ++position) {
    Comparison comparison{totals, results, position};
    comparison.add_differences();
    if (metrics[position].goal != Goal::none) results.rankings.push_back(comparison.rank());
  }
}

}  // namespace holdfast::detail
