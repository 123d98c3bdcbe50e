#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>
#include <utility>
#include "report/failures.hpp"
#include "report/text/text_details.hpp"
#include "report/wording.hpp"

namespace holdfast::detail {
namespace {

std::string in_scenario(const Results& results, const ScenarioResult& scenario, const std::string& text) {
  return results.scenarios.size() > 1 ? fmt::format("{}, with {}", text, scenario.name) : text;
}

// The least of 1, 2, 5, 10, 20... that is at least `size`.
double round_step(double size) {
  const double power = std::pow(10.0, std::floor(std::log10(size)));
  for (const double factor : {1.0, 2.0, 5.0}) {
    if (factor * power >= size) return factor * power;
  }
  return 10 * power;
}

// A bin with far more than those that touch it holds one round value. If that is the edge of two classes, it
// belongs to the upper one.
double place_of_bin(const std::vector<Spread::Bin>& bins, std::size_t i) {
  const auto& bin = bins[i];
  const double below = i > 0 && bins[i - 1].high >= bin.low ? bins[i - 1].share : 0;
  const double above = i + 1 < bins.size() && bins[i + 1].low <= bin.high ? bins[i + 1].share : 0;
  return bin.share > 2 * (below + above) ? bin.high : bin.low / 2 + bin.high / 2;
}

// About ten equal classes, up to the last quantile; the tail beyond it is one more.
void write_bars(TextPage& page, const MetricResult& metric) {
  const auto& spread = *metric.histogram;
  const double top = spread.quantiles.empty() ? spread.max : spread.quantiles.back().value;
  if (!(top - spread.min > 1e-3 * std::abs(top)) || !std::isfinite(top - spread.min)) return;
  const bool whole =
      std::ranges::all_of(spread.bins, [](auto& bin) { return std::ceil(bin.low) <= bin.high; });
  const double step = std::max(round_step((top - spread.min) / 12), whole ? 1.0 : 0.0);
  if (!(step > 0)) return;
  constexpr double hair = 1e-9;  // 0.3 / 0.1 is just under 3
  const double start = std::floor(spread.min / step + hair) * step;
  const double classes = std::floor((top - start) / step + hair) + 1;
  std::vector<double> shares(static_cast<std::size_t>(classes) + 1);
  for (std::size_t i = 0; i < spread.bins.size(); ++i) {
    const double position = (place_of_bin(spread.bins, i) - start) / step + hair;
    shares[static_cast<std::size_t>(std::clamp(position, 0.0, classes))] += spread.bins[i].share;
  }

  constexpr std::size_t longest_bar = 40;
  const double largest = std::ranges::max(shares);
  if (!(largest > 0)) return;
  std::vector<TextPage::Row> rows{{"", "", ""}};
  for (std::size_t i = 0; i < shares.size(); ++i) {
    const double low = start + static_cast<double>(i) * step;
    const bool tail = i + 1 == shares.size();
    if (tail && shares[i] == 0) break;
    std::string bar(static_cast<std::size_t>(std::ceil(std::max(shares[i], 0.0) / largest * longest_bar)),
                    '#');
    bar.resize(longest_bar, ' ');
    rows.push_back({show_number(low) + (tail ? " or more" : " to under " + show_number(low + step)),
                    fmt::format("{:.1f}%", 100 * shares[i]), bar});
  }
  page.heading("Histogram of " + label_with_unit(metric));
  page.table(rows);
}

// Each character shows the highest of the windows it covers, so that no peak is hidden.
std::string sparkline(const Course& series, double low, double high) {
  constexpr std::array<std::string_view, 8> levels{"▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
  const auto size = series.means.size();
  const auto length = std::min<std::size_t>(size, 50);
  std::string line;
  for (std::size_t i = 0; i < length; ++i) {
    std::optional<double> peak;
    for (auto k = i * size / length; k < (i + 1) * size / length; ++k) peak = std::max(peak, series.means[k]);
    const double height = peak && high > low ? (*peak / 2 - low / 2) / (high / 2 - low / 2) : 0;
    line += peak ? levels[static_cast<std::size_t>(std::lround(height * (levels.size() - 1)))] : " ";
  }
  return line;
}

// A sentence that every scenario has is shown once.
void write_sentences(TextPage& page, std::string_view title, const Results& results,
                     std::vector<std::string> ScenarioResult::* list, std::vector<std::string> sentences) {
  std::unordered_map<std::string_view, std::size_t> counts;
  for (const auto& scenario : results.scenarios) {
    for (const auto& sentence : scenario.*list) ++counts[sentence];
  }
  for (const auto& scenario : results.scenarios) {
    for (const auto& sentence : scenario.*list) {
      const bool shared = counts[sentence] == results.scenarios.size();
      if (!shared) sentences.push_back(fmt::format("With {}: {}", scenario.name, sentence));
      if (shared && &scenario == &results.scenarios.front()) sentences.push_back(sentence);
    }
  }
  if (!sentences.empty()) page.heading(title);
  for (const auto& sentence : sentences) page.paragraph(sentence);
}

}  // namespace

std::uint64_t count_failures(const Results& results) {
  std::uint64_t count = 0;
  for (const auto& scenario : results.scenarios) count += scenario.failures.size();
  return count;
}

void write_warnings(TextPage& page, const Results& results) {
  auto warnings = results.warnings;
  if (const auto failed = count_failures(results); failed > 0) {
    warnings.push_back(fmt::format("{} failed and {} left out, which may bias the figures; see the end.",
                                   count_of(failed, "replication"), failed == 1 ? "is" : "are"));
  }
  write_sentences(page, "WARNING", results, &ScenarioResult::warnings, warnings);
}

void write_remarks(TextPage& page, const Results& results) {
  write_sentences(page, "Notes", results, &ScenarioResult::remarks, {});
}

void write_findings(TextPage& page, const Results& results) {
  std::vector<std::string> validations;
  std::vector<TextPage::Row> warmups{{"", ""}};
  for (const auto& scenario : results.scenarios) {
    const auto where = results.scenarios.size() > 1 ? fmt::format("With {}: ", scenario.name) : "";
    for (const auto& metric : scenario.metrics) {
      if (metric.validation) validations.push_back(where + describe_validation(metric));
    }
    if (const auto time = scenario.suggested_warmup) {
      warmups.push_back({where + (*time > 0 ? show_time(results, *time) : "none needed"), ""});
    }
  }
  if (warmups.size() > 1) page.heading("Suggested warm-up (MSER-5)");
  page.table(warmups);
  if (!validations.empty()) page.heading("Validation");
  for (const auto& sentence : validations) page.paragraph(sentence);
}

void write_histograms(TextPage& page, const Results& results, const std::vector<std::size_t>& metrics) {
  std::vector<TextPage::Row> rows{{"", "least"}};
  for (const auto index : metrics) {
    for (const auto& scenario : results.scenarios) {
      const auto& metric = scenario.metrics[index];
      if (!metric.histogram || metric.fraction) continue;  // its observations are mostly just 0 and 1
      TextPage::Row row{in_scenario(results, scenario, label_with_unit(metric)),
                        show_number(metric.histogram->min)};
      for (const auto& quantile : metric.histogram->quantiles) {
        if (rows.size() == 1) rows[0].push_back(show_number(100 * quantile.probability) + '%');
        row.push_back(show_number(quantile.value));
      }
      if (rows.size() == 1) rows[0].emplace_back("greatest");
      row.push_back(show_number(metric.histogram->max));
      rows.push_back(std::move(row));
    }
  }
  if (rows.size() == 1) return;
  page.heading("Single observations: the value that each share of them stays within (to 1%)");
  page.table(rows);
  if (results.scenarios.size() > 1) return;
  for (const auto index : metrics) {
    const auto& metric = results.scenarios.front().metrics[index];
    if (metric.histogram && metric.headline && !metric.fraction) write_bars(page, metric);
  }
}

void write_series(TextPage& page, const Results& results, const std::vector<std::size_t>& metrics) {
  bool first = true;
  for (const auto index : metrics) {
    for (const auto& scenario : results.scenarios) {
      const auto& metric = scenario.metrics[index];
      if (!metric.series) continue;
      std::vector<double> known;
      for (const auto mean : metric.series->means) {
        if (mean) known.push_back(*mean);
      }
      if (known.empty()) continue;
      if (std::exchange(first, false)) {
        page.heading("Over time, from 0 to " + show_time(results, results.until.value_or(0)));
      }
      const auto [low, high] = std::ranges::minmax(known);
      page.paragraph(in_scenario(results, scenario, metric.label));
      page.verbatim(fmt::format("{}  {} to {}", sparkline(*metric.series, low, high), show_value(metric, low),
                                show_value(metric, high)),
                    4);
    }
  }
}

void write_failures(TextPage& page, const Results& results) {
  constexpr std::size_t most = 5;
  auto left = count_failures(results);
  for (const auto& kind : kinds_of_failure(results, most)) {
    const auto& failure = *kind.first;
    page.heading("FAILED: " + in_scenario(results, results.scenarios[kind.scenario],
                                          fmt::format("replication {}", failure.replication)));
    page.verbatim(failure.cause);
    page.verbatim(fmt::format("To run it again: {} {}",
                              results.program.empty() ? results.study : results.program, failure.arguments));
    page.paragraph(kind.others);
    left -= kind.count;
  }
  if (left > 0) page.heading(fmt::format("{} more failed in other ways; --json lists them all.", left));
}

}  // namespace holdfast::detail
