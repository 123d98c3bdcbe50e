#include "report/study/histogram_charts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include "report/figure_text.hpp"
#include "report/scale.hpp"

namespace holdfast::detail::report {
namespace {

struct Classes {
  double low;
  double width;
  int count;  // without the tail

  double edge(int index) const { return low + index * width; }
  /// In classes from the start. The hair is there since 0.3 / 0.1 is just under 3.
  double position(double value) const { return std::clamp((value - low) / width + 1e-9, 0.0, 1e9); }
  std::string name(int index) const {
    return show_number(edge(index)) +
           (index < count ? " to under " + show_number(edge(index + 1)) : " or more");
  }
};

bool may_hold_whole_numbers(const Spread& spread) {
  return std::ranges::all_of(spread.bins, [](const auto& bin) { return std::ceil(bin.low) <= bin.high; });
}

/// Whether a bin has far more than those that touch it, as when many cases have one round value.
bool is_spike(const std::vector<Spread::Bin>& bins, std::size_t i) {
  const double below = i > 0 && bins[i - 1].high >= bins[i].low ? bins[i - 1].share : 0;
  const double above = i + 1 < bins.size() && bins[i + 1].low <= bins[i].high ? bins[i + 1].share : 0;
  return bins[i].share > 2 * (below + above);
}

/// Where a bin goes that lies across the edge of two classes. Narrow columns would ripple unless it is
/// shared.
enum class AcrossEdge { by_its_middle, to_the_upper, shared };

/// The share of each class, then that of the tail. A spike on an edge is the edge's own value, which belongs
/// to the upper class.
std::vector<double> classify(const Spread& spread, const Classes& classes, AcrossEdge rule) {
  std::vector<double> shares(static_cast<std::size_t>(classes.count) + 1);
  const auto add = [&](double position, double share) {
    shares[static_cast<std::size_t>(std::min<double>(position, classes.count))] += share;
  };
  for (std::size_t b = 0; b < spread.bins.size(); ++b) {
    const auto& [low, high, share] = spread.bins[b];
    const double from = classes.position(low);
    const double to = classes.position(high);
    if (rule == AcrossEdge::to_the_upper || !(to > from) || is_spike(spread.bins, b)) {
      add(to, share);
    } else if (rule == AcrossEdge::by_its_middle) {
      add(classes.position(low / 2 + high / 2), share);
    } else {
      for (int i = 0; i <= classes.count; ++i) {
        const double overlap =
            (i < classes.count ? std::min<double>(to, i + 1) : to) - std::max<double>(from, i);
        if (overlap > 1e-8) add(i, share * overlap / (to - from));
      }
    }
  }
  return shares;
}

std::string describe_spread(const Spread& spread, const std::string& unit, double zeros) {
  std::vector<std::string> facts;
  if (zeros > 0) facts.push_back(fmt::format("{:.3g}% are 0", 100 * zeros));
  for (const auto& [probability, value] : spread.quantiles) {
    if (probability > zeros && (probability == 0.5 || probability == 0.95))
      facts.push_back(fmt::format("{}% are within {}", 100 * probability, show_number(value, 3)));
  }
  facts.push_back("the greatest is " + with_unit(show_number(spread.max), unit));
  return fmt::format("{}", fmt::join(facts, "; "));
}

// The columns that stand apart, in classes from the first and from the last edge.
constexpr int zeros_place = -3;
constexpr int tail_place = 3;

Plot histogram_plot(Spread spread, const Classes& classes, AcrossEdge rule, const std::string& unit) {
  const auto column = [&](int place, double share, const std::string& name) {
    return Point{classes.edge(place),
                 share,
                 classes.edge(place + 1),
                 {},
                 fmt::format("{}: {:.3g}%", name, 100 * share)};
  };
  Series apart{.shape = Shape::columns, .emphasis = Emphasis::strong, .color = Color::blue};
  double zeros = 0;
  if (classes.low == 0 && !spread.bins.empty() && spread.bins.front().high == 0) {
    zeros = spread.bins.front().share;
    spread.bins.erase(spread.bins.begin());
    apart.points.push_back(column(zeros_place, zeros, "exactly 0"));
  }
  Series columns{.shape = Shape::columns};
  const auto shares = classify(spread, classes, rule);
  for (int i = 0; i <= classes.count; ++i) {
    const double share = shares[static_cast<std::size_t>(i)];
    const bool tail = i == classes.count;
    if (share > 0)
      (tail ? apart : columns).points.push_back(column(tail ? i + tail_place : i, share, classes.name(i)));
  }
  return {.caption = describe_spread(spread, unit, zeros), .series = {std::move(columns), std::move(apart)}};
}

/// One pair of axes that suits all the plots.
void share_axes(std::vector<Plot>& plots, const Classes& classes, const std::string& unit) {
  Range across{classes.edge(0), classes.edge(classes.count)};
  double tallest = 0;
  for (const Plot& plot : plots) {
    for (const Series& series : plot.series) {
      for (const Point& column : series.points) {
        across = {std::min(across.low, column.x), std::max(across.high, column.x_end.value_or(column.x))};
        tallest = std::max(tallest, column.y);
      }
    }
  }
  Axis x{.unit = unit, .range = across};
  if (across.low < classes.edge(0)) x.ticks.push_back({across.low + classes.width / 2, "none"});
  const int every = classes.count > 10 ? 5 : classes.count > 5 ? 2 : 1;
  for (int i = 0; i <= classes.count; ++i) {
    if (std::fmod(std::round(classes.edge(i) / classes.width), every) == 0)
      x.ticks.push_back({classes.edge(i), show_number(classes.edge(i))});
  }
  if (across.high > classes.edge(classes.count)) x.ticks.push_back({across.high - classes.width / 2, "more"});
  for (Plot& plot : plots) {
    plot.x = x;
    plot.y = {.percent = true, .range = Range{0, Scale{0, tallest, 4}.high}};
  }
}

}  // namespace

std::vector<Bar> histogram_bars(const Spread& spread) {
  const double top = spread.quantiles.empty() ? spread.max : spread.quantiles.back().value;
  if (!(top - spread.min > 1e-3 * std::abs(top)) || !std::isfinite(top - spread.min)) return {};
  const double width =
      std::max(round_step((top - spread.min) / 12), may_hold_whole_numbers(spread) ? 1.0 : 0.0);
  if (!(width > 0)) return {};
  Classes classes{std::floor(spread.min / width + 1e-9) * width, width, 0};
  classes.count = static_cast<int>(classes.position(top)) + 1;
  const auto shares = classify(spread, classes, AcrossEdge::by_its_middle);
  std::vector<Bar> bars;
  for (int i = 0; i < classes.count + (shares.back() > 0 ? 1 : 0); ++i) {
    const double share = shares[static_cast<std::size_t>(i)];
    bars.push_back({classes.name(i), {{share}}, {fmt::format("{:.1f}%", 100 * share)}});
  }
  return bars;
}

std::vector<Plot> histogram_plots(std::span<const Spread* const> spreads, const std::string& unit) {
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  bool whole = true;
  for (const Spread* one : spreads) {
    const bool has_tail = !one->quantiles.empty() && one->quantiles.back().value != one->min;
    low = std::min(low, one->min);
    high = std::max(high, has_tail ? one->quantiles.back().value : one->max);
    whole = whole && may_hold_whole_numbers(*one) && one->min == std::floor(one->min) &&
            one->max == std::floor(one->max);
  }
  // The greatest value is inside the last class, not on its edge.
  const Scale scale{low, whole ? high + 0.5 : high + (high - low) / 100, 24,
                    whole ? 1.0 : std::abs(high) / 200};
  const Classes classes{scale.low, scale.step, scale.steps};
  std::vector<Plot> plots;
  for (const Spread* one : spreads)
    plots.push_back(
        histogram_plot(*one, classes, whole ? AcrossEdge::to_the_upper : AcrossEdge::shared, unit));
  share_axes(plots, classes, unit);
  return plots;
}

}  // namespace holdfast::detail::report
