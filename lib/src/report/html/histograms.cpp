#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include "output/quoting.hpp"
#include "report/html/sections.hpp"
#include "report/wording.hpp"

namespace holdfast::detail::watch {
namespace {

constexpr std::size_t most_histogram_bytes = 150'000;
constexpr std::size_t most_histograms_a_metric = 6;
constexpr int most_classes = 24;

/// Shares of the observations: exact zeros, equal classes, and the tail beyond those.
struct Classes {
  std::size_t scenario;
  double zeros = 0;
  std::vector<double> shares{};
  double tail = 0;
};

bool holds_whole_numbers(const Spread& spread) {
  return std::ranges::all_of(spread.bins, [](const auto& bin) { return std::ceil(bin.low) <= bin.high; }) &&
         spread.min == std::floor(spread.min) && spread.max == std::floor(spread.max);
}

/// Whether a bin has far more than those that touch it, as when many cases have one round value.
bool is_spike(const std::vector<Spread::Bin>& bins, std::size_t i) {
  const double below = i > 0 && bins[i - 1].high >= bins[i].low ? bins[i - 1].share : 0;
  const double above = i + 1 < bins.size() && bins[i + 1].low <= bins[i].high ? bins[i + 1].share : 0;
  return bins[i].share > 2 * (below + above);
}

/// A bin that straddles an edge is shared out, or the columns would ripple. But a spike there is the edge's
/// own value, which belongs to the upper class.
Classes classify(std::size_t scenario, const Spread& spread, const Scale& scale, bool whole) {
  Classes classes{scenario, 0, std::vector<double>(static_cast<std::size_t>(scale.steps) + 1)};
  const auto position = [&](double value) { return std::clamp((value - scale.low) / scale.step, 0.0, 1e9); };
  for (std::size_t b = 0; b < spread.bins.size(); ++b) {
    const auto& bin = spread.bins[b];
    const double from = position(bin.low);
    const double to = position(bin.high);
    if (scale.low == 0 && bin.high == 0) {
      classes.zeros += bin.share;
    } else if (whole || !(to > from) || is_spike(spread.bins, b)) {
      classes.shares[static_cast<std::size_t>(std::min<double>(to + 1e-9, scale.steps))] += bin.share;
    } else {
      for (int i = 0; i <= scale.steps; ++i) {
        const double overlap =
            (i < scale.steps ? std::min<double>(to, i + 1) : to) - std::max<double>(from, i);
        if (overlap > 0) classes.shares[static_cast<std::size_t>(i)] += bin.share * overlap / (to - from);
      }
    }
  }
  classes.tail = classes.shares.back();
  classes.shares.pop_back();
  return classes;
}

std::string spread_words(const MetricInfo& metric, const Spread& spread, double zeros) {
  std::vector<std::string> facts;
  if (zeros > 0) facts.push_back(fmt::format("{:.3g}% are 0", 100 * zeros));
  for (const auto& [probability, value] : spread.quantiles) {
    if (probability <= zeros || (probability != 0.5 && probability != 0.95)) continue;
    facts.push_back(fmt::format("{}% are within {}", 100 * probability,
                                show_number(std::stod(fmt::format("{:.3g}", value)))));
  }
  facts.push_back("the greatest is " + show_value({.unit = metric.unit}, spread.max));
  return html_text(fmt::format("{}", fmt::join(facts, "; ")), 2 * name_limit);
}

/// Whether 95% or more of the cases are 0 in every scenario.
bool is_rarely_felt(const Outline& outline, std::size_t index) {
  return std::ranges::all_of(outline.scenarios, [&](std::size_t scenario) {
    const auto& spread = outline.results.scenarios[scenario].metrics[index].histogram;
    return !spread || spread->bins.empty() ||
           (spread->bins.front().high == 0 && spread->bins.front().share >= 0.95);
  });
}

/// These are the single waits, not their mean.
std::string title_of(const Outline& outline, std::size_t index) {
  MetricInfo info = outline.metric(index);
  if (info.label != info.name || !info.name.ends_with(".wait")) return outline.label(index, true);
  info.label.replace(info.label.rfind('.'), std::string::npos, ": waits");
  return html_text(label_with_unit(info));
}

/// The histograms of one metric, which share both scales so that they can be compared.
class HistogramRow {
 public:
  HistogramRow(const Outline& outline, std::size_t metric, const std::vector<std::size_t>& scenarios)
      : outline_{outline}, metric_{metric} {
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    bool whole = true;
    for (const std::size_t scenario : scenarios) {
      const Spread& one = spread(scenario);
      low = std::min(low, one.min);
      high = std::max(high, one.quantiles.empty() || one.quantiles.back().value == one.min
                                ? one.max
                                : one.quantiles.back().value);
      whole = whole && holds_whole_numbers(one);
    }
    // The greatest value is inside the last class, not on its edge.
    across_ = {low, whole ? high + 0.5 : high + (high - low) / 100, most_classes,
               whole ? 1.0 : std::abs(high) / 200};
    double tallest = 0;
    for (const std::size_t scenario : scenarios) {
      const Classes& classes = all_.emplace_back(classify(scenario, spread(scenario), across_, whole));
      tallest = std::max({tallest, classes.zeros, classes.tail, std::ranges::max(classes.shares)});
      if (classes.zeros > 0) before_ = 3;
      if (classes.tail > 0) after_ = 4;
    }
    up_ = {0, tallest, 4};
  }

  std::string html() const {
    std::string figures;
    for (const Classes& classes : all_) figures += figure(classes);
    return figures;
  }

 private:
  const Spread& spread(std::size_t scenario) const {
    return *outline_.results.scenarios[scenario].metrics[metric_].histogram;
  }

  /// Of a place counted in classes.
  double percent(double place) const { return 100 * (place + before_) / (before_ + across_.steps + after_); }

  std::string column(std::string_view style, double place, double share, const std::string& range) const {
    if (!(share > 0)) return {};
    return fmt::format(
        R"(<i class="column{}" style="left:{:.2f}%;width:{:.2f}%;height:{:.2f}%" title="{}: {:.3g}%"></i>)",
        style, percent(place), percent(1) - percent(0), up_.percent(share), range, 100 * share);
  }

  std::string figure(const Classes& classes) const {
    std::string plot;
    for (int i = 0; i <= up_.steps; ++i) {
      plot += fmt::format(R"(<div class="level" style="bottom:{:.2f}%"><span>{}%</span></div>)",
                          up_.percent(up_.tick(i)), show_number(100 * up_.tick(i)));
    }
    const auto edge = [this](int i) { return show_number(across_.tick(i)); };
    plot += column(" apart", -before_, classes.zeros, "exactly 0");
    for (int i = 0; i < across_.steps; ++i) {
      plot +=
          column("", i, classes.shares[static_cast<std::size_t>(i)], edge(i) + " to under " + edge(i + 1));
    }
    plot += column(" apart", across_.steps + after_ - 1, classes.tail, edge(across_.steps) + " or more");

    std::string ticks = before_ > 0 ? tick_html(percent(0.5 - before_), "none") : "";
    const int every = across_.steps > 10 ? 5 : across_.steps > 5 ? 2 : 1;
    for (int i = 0; i <= across_.steps; ++i) {
      if (std::fmod(std::round(across_.tick(i) / across_.step), every) == 0)
        ticks += tick_html(percent(i), edge(i));
    }
    if (after_ > 0) ticks += tick_html(percent(across_.steps + after_ - 0.5), "more");
    const MetricResult& metric = outline_.metric(metric_);
    return fmt::format(
        R"(<figure class="chart"><figcaption><b>{}</b> <span class="hint">{}</span></figcaption>)"
        R"(<div class="plot">{}</div><div class="axis">{}</div><p class="axis-name">{}</p></figure>)",
        outline_.compares() ? outline_.scenario_name(classes.scenario) : "",
        spread_words(metric, spread(classes.scenario), classes.zeros), plot, ticks, html_text(metric.unit));
  }

  const Outline& outline_;
  std::size_t metric_;
  Scale across_{0, 1, 1};
  Scale up_{0, 1, 1};
  std::vector<Classes> all_;
  int before_ = 0;  // room for the zeros and for the tail
  int after_ = 0;
};

}  // namespace

std::string histograms_html(const Outline& outline) {
  std::vector<std::size_t> metrics = outline.labeled;
  std::ranges::copy_if(outline.rest, std::back_inserter(metrics), [&](std::size_t index) {
    return outline.metric(index).name.ends_with(".wait") && !is_rarely_felt(outline, index);
  });
  std::string html;
  std::size_t left_out = 0;
  for (const std::size_t index : metrics) {
    std::vector<std::size_t> scenarios;
    bool varies = false;
    for (const std::size_t scenario : outline.scenarios) {
      const auto& spread = outline.results.scenarios[scenario].metrics[index].histogram;
      if (!spread || !(spread->min <= spread->max && spread->max - spread->min < 1e300)) continue;
      scenarios.push_back(scenario);
      varies = varies || spread->max - spread->min > 1e-9 * std::abs(spread->max);
    }
    // A share is a mean of zeros and ones, whose histogram says no more than the mean.
    if (!varies || outline.metric(index).fraction) continue;
    const std::size_t room = html.size() < most_histogram_bytes ? most_histograms_a_metric : 0;
    left_out += scenarios.size() - std::min(scenarios.size(), room);
    scenarios.resize(std::min(scenarios.size(), room));
    if (scenarios.empty()) continue;
    html += fmt::format("<div class=\"card\"><h3>{}</h3><div class=\"pair\">{}</div></div>\n",
                        title_of(outline, index), HistogramRow{outline, index, scenarios}.html());
  }
  if (html.empty()) return {};
  return fmt::format(R"(<section id="histograms"><h2>How single cases vary</h2>)"
                     R"(<p class="notes">Each column is a share of all cases, over all replications.</p>)"
                     R"(<div class="{}">{}</div>{}</section>)",
                     outline.compares() ? "" : "pair", html, left_out_html(left_out, "histogram"));
}

}  // namespace holdfast::detail::watch
