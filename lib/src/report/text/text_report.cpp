#include <fmt/format.h>

#include <algorithm>
#include <holdfast/io/results/formats.hpp>
#include "report/failures.hpp"
#include "report/text/text_details.hpp"
#include "report/text/text_page.hpp"
#include "report/wording.hpp"

namespace holdfast {
namespace detail {
namespace {

class TextReport {
 public:
  TextReport(const Results& results, ReportDetail detail) : results_{results} {
    if (results.scenarios.empty()) return;
    const auto& metrics = results.scenarios.front().metrics;
    const auto labeled = [](const MetricResult& metric) {
      return metric.headline || (!metric.at_end && metric.label != metric.name);
    };
    const bool all = detail == ReportDetail::all || std::ranges::none_of(metrics, labeled);
    const bool any_labeled_at_end = std::ranges::any_of(
        metrics, [](const MetricResult& metric) { return metric.at_end && metric.label != metric.name; });
    for (std::size_t i = 0; i < metrics.size(); ++i) {
      if (metrics[i].headline) {
        headlines_.push_back(i);
      } else if (metrics[i].at_end) {
        const bool telling = (all || !any_labeled_at_end) && !always_zero(i);
        if (detail == ReportDetail::all || telling || metrics[i].label != metrics[i].name)
          at_end_.push_back(i);
      } else if (all || labeled(metrics[i]) || has_theory(i)) {
        others_.push_back(i);
      }
    }
    hidden_ = metrics.size() - headlines_.size() - at_end_.size() - others_.size();
  }

  std::string write() {
    if (all_failed(results_)) {
      write_failures(page_, results_);
      return page_.text();
    }
    page_.heading(results_.description.empty() ? results_.study
                                               : results_.study + ": " + results_.description);
    page_.paragraph(describe_runs(results_), 0);
    if (results_.interrupted) page_.paragraph("INTERRUPTED: these are the replications that were done.", 0);
    const auto has_runs = [](const ScenarioResult& scenario) { return scenario.replications > 0; };
    if (results_.scenarios.empty() ||
        (results_.interrupted && std::ranges::none_of(results_.scenarios, has_runs))) {
      return page_.text();
    }

    write_rankings();
    write_warnings(page_, results_);
    if (compares()) {
      for (const auto metric : headlines_) write_comparison(metric);
    } else {
      write_figures("Answer", headlines_);
    }
    write_remarks(page_, results_);
    write_findings(page_, results_);
    write_figures(headlines_.empty() ? "Figures" : "Other figures", others_);
    write_figures("Still in the system at the end", at_end_);
    auto shown = headlines_;
    shown.insert(shown.end(), others_.begin(), others_.end());
    write_histograms(page_, results_, shown);
    write_series(page_, results_, shown);
    write_parameters();
    write_footnotes();
    write_failures(page_, results_);
    return page_.text();
  }

 private:
  bool compares() const { return results_.scenarios.size() > 1; }

  bool has_theory(std::size_t metric) const {
    return std::ranges::any_of(results_.scenarios, [&](const auto& scenario) {
      return scenario.metrics[metric].theory.has_value();
    });
  }

  bool always_zero(std::size_t metric) const {
    return std::ranges::all_of(results_.scenarios, [&](const auto& scenario) {
      return scenario.metrics[metric].mean == 0.0 && scenario.metrics[metric].half_width.value_or(0) == 0;
    });
  }

  static std::string theory_cell(const MetricResult& metric) {
    return metric.theory ? show_estimate(metric, {metric.theory, {}, 0}) : "";
  }

  // A mean over only some of the replications is marked, since it may be biased.
  std::string cell(const ScenarioResult& scenario, const MetricResult& metric) {
    const bool partial = metric.mean && metric.n < scenario.replications;
    any_partial_ = any_partial_ || partial;
    return (partial ? "* " : "") + show_estimate(metric, metric);
  }

  void write_rankings() {
    if (results_.rankings.empty()) return;
    page_.heading("Answer");
    for (const auto& ranking : results_.rankings) {
      page_.paragraph(ranking.sentence);
      page_.gap();
    }
  }

  void write_comparison(std::size_t index) {
    const auto& baseline = results_.scenarios.front();
    page_.heading(label_with_unit(baseline.metrics[index]));
    std::vector<TextPage::Row> rows{{"", "mean", "theory", "change from " + baseline.name, ""}};
    for (const auto& scenario : results_.scenarios) {
      const auto& metric = scenario.metrics[index];
      const auto& change = metric.difference;
      const bool unclear = change && change->half_width && !is_clear(*change);
      rows.push_back({scenario.name, cell(scenario, metric), theory_cell(metric),
                      change ? show_change(metric, *change) : "", unclear ? "no clear change" : ""});
    }
    page_.table(rows);
  }

  void write_figures(std::string_view title, const std::vector<std::size_t>& metrics) {
    if (metrics.empty()) return;
    page_.heading(title);
    const bool any_theory = std::ranges::any_of(metrics, [&](auto index) { return has_theory(index); });
    std::vector<TextPage::Row> rows(1 + metrics.size(), TextPage::Row{""});
    for (const auto& scenario : results_.scenarios) {
      const auto* alone = any_theory ? "simulated" : "";
      rows[0].insert(rows[0].end(), {compares() ? scenario.name : alone, "theory"});
      for (std::size_t i = 0; i < metrics.size(); ++i) {
        const auto& metric = scenario.metrics[metrics[i]];
        rows[i + 1][0] = label_with_unit(metric);
        rows[i + 1].insert(rows[i + 1].end(), {cell(scenario, metric), theory_cell(metric)});
      }
    }
    page_.table(rows);
  }

  // Those that vary are in the scenarios' names already, unless a table gave the names.
  void write_parameters() {
    const auto& baseline = results_.scenarios.front().parameters;
    std::vector<std::string> fixed;
    std::vector<TextPage::Row> varying{{""}};
    for (const auto& scenario : results_.scenarios) varying.push_back({scenario.name});
    bool names_tell = true;
    for (std::size_t i = 0; i < baseline.size(); ++i) {
      const auto& setting = baseline[i];
      if (std::ranges::all_of(results_.scenarios,
                              [&](auto& s) { return s.parameters[i].text == setting.text; })) {
        const auto value = with_unit(setting.text, setting.text == "unlimited" ? "" : setting.unit);
        if (!setting.text.empty()) fixed.push_back(setting.name + ' ' + value);
        continue;
      }
      varying[0].push_back(setting.name);
      for (std::size_t s = 0; s < results_.scenarios.size(); ++s) {
        varying[s + 1].push_back(results_.scenarios[s].parameters[i].text);
        names_tell = names_tell && results_.scenarios[s].name.find(setting.name + '=') != std::string::npos;
      }
    }
    if (!fixed.empty() || !names_tell) page_.heading("Parameters");
    if (!names_tell) page_.table(varying);
    if (!names_tell) page_.gap();
    page_.columns(fixed);
  }

  void write_footnotes() {
    if (results_.scenarios.front().metrics.empty()) return;
    page_.heading(describe_intervals(results_));
    const bool intervals = results_.scenarios.front().replications > 1 || results_.batches > 0;
    if (results_.scenarios.size() > 2 && intervals && !headlines_.empty()) {
      page_.paragraph("The intervals on a figure's changes are widened so that they all hold together.", 0);
    }
    if (any_partial_)
      page_.paragraph("* Some replications had no data for this figure; it is the mean of the others.", 0);
    if (hidden_ > 0) page_.paragraph(fmt::format("--all shows {}.", count_of(hidden_, "more figure")), 0);
  }

  const Results& results_;
  TextPage page_;
  std::vector<std::size_t> headlines_;
  std::vector<std::size_t> others_;
  std::vector<std::size_t> at_end_;
  std::size_t hidden_ = 0;
  bool any_partial_ = false;
};

}  // namespace
}  // namespace detail

std::string to_text(const Results& results, ReportDetail detail) {
  holdfast::detail::check_shape(results);
  return holdfast::detail::TextReport{results, detail}.write();
}

}  // namespace holdfast
