#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include "analyzer/describe.hpp"

namespace holdfast::detail::analyzer {
namespace {

// A fit's distribution function, with its zeros.
class Curve {
 public:
  explicit Curve(const Fit& fit)
      : family_{fit::family_named(fit.family)},
        parameters_{fit::parameters_of(fit)},
        zeros_{fit.zero_share} {}

  double density(double x) const { return (1 - zeros_) * std::exp(family_.log_density(parameters_, x)); }

  double quantile(double share, const fit::Sample& near) const {
    double low = near.min - 100 * near.sd;
    double high = near.max + 100 * near.sd;
    for (int halving = 0; halving < 60; ++halving) {
      const double middle = (low + high) / 2;
      const double below = (1 - zeros_) * family_.cdf(parameters_, middle) + (middle >= 0 ? zeros_ : 0);
      (below < share ? low : high) = middle;
    }
    return high;
  }

 private:
  const fit::Family& family_;
  fit::Parameters parameters_;
  double zeros_;
};

double round_width_above(double width) {
  const double power = std::pow(10, std::floor(std::log10(width)));
  return power * (width <= power ? 1 : width <= 2 * power ? 2 : width <= 5 * power ? 5 : 10);
}

struct Bars {
  double start;
  double width;
  double end;
};

// Freedman and Diaconis's width, in whole steps of the rounding, so that no bar gets more steps than another.
// A far tail is cut off, or it would squeeze all else into one bar.
Bars bars_for(const fit::Sample& sample, const fit::Rounding& grid) {
  const double spread = sample.quantile(0.75) - sample.quantile(0.25);
  const double reach = 6 * (spread > 0 ? spread : sample.sd);
  const double low = std::max(sample.min, sample.quantile(0.25) - reach);
  const double high = std::min(sample.max, sample.quantile(0.75) + reach);
  const double wanted =
      std::clamp(1.5 * spread / std::cbrt(sample.size), (high - low) / 60, (high - low) / 5);
  if (grid.step < wanted / 20) {
    const double width = round_width_above(wanted / 1.3);
    return {std::floor(low / width) * width, width, high};
  }
  return {grid.at(std::round(grid.steps_to(low))) - grid.step / 2,
          std::max(1.0, std::round(wanted / grid.step)) * grid.step, high};
}

report::Plot histogram_of(const fit::Analysis& analysis, const Fit& leader, const report::Axis& axis) {
  const fit::Sample& sample = analysis.sample;
  const auto [start, width, end] = bars_for(sample, analysis.rounding);
  report::Series data{
      .name = "the data", .shape = report::Shape::columns, .emphasis = report::Emphasis::faint};
  const auto first = std::lower_bound(sample.values.begin(), sample.values.end(), start);
  auto next = first;
  double right = start;
  double tallest = 0;
  while (right <= end) {
    const double left = right;
    right = start + width * static_cast<double>(data.points.size() + 1);
    const auto last = std::lower_bound(next, sample.values.end(), right);
    const double share = static_cast<double>(last - next) / sample.size;
    data.points.push_back({.x = left,
                           .y = share,
                           .x_end = right,
                           .tip = fmt::format("{:g} to {:g}: {}", left, right, last - next)});
    tallest = std::max(tallest, share);
    next = last;
  }
  report::Plot plot{.title = "Histogram",
                    .x = axis,
                    .y = {.title = "Share of the values", .percent = true},
                    .series = {data}};
  if (const auto beyond = std::ssize(sample.values) - (next - first); beyond > 0) {
    plot.caption = fmt::format("{} beyond this range, which the quantile plot shows.",
                               beyond == 1 ? "One value lies" : fmt::format("{} values lie", beyond));
  }

  std::vector shown{&leader};
  for (const Fit& fit : analysis.results.fits) {
    if (&fit != &leader && shown.size() < 3) shown.push_back(&fit);
  }
  constexpr int points = 200;
  for (const Fit* fit : shown) {
    const Curve curve{*fit};
    report::Series line{.name = name_of(*fit) + (fit->rejected() ? " (rejected)" : ""),
                        .emphasis = fit == &leader ? report::Emphasis::strong : report::Emphasis::usual};
    for (int i = 0; i < points; ++i) {
      const double x = std::lerp(sample.min >= 0 ? std::max(0.0, start) : start, right, (i + 0.5) / points);
      const double y = curve.density(x) * width;
      line.points.push_back({.x = x, .y = y <= 2 * tallest ? y : NAN});
    }
    plot.series.push_back(line);
  }
  return plot;
}

report::Plot quantile_plot_of(const fit::Analysis& analysis, const Fit& leader, const report::Axis& axis) {
  const fit::Sample& sample = analysis.sample;
  const Curve curve{leader};
  report::Series points{.shape = report::Shape::points, .color = report::Color::orange};
  // Every value near the ends, and ever fewer towards the middle.
  const std::size_t size = sample.values.size();
  for (std::size_t i = 0; i < size; i += 1 + std::min(i, size - 1 - i) / 25) {
    const double share = (static_cast<double>(i) + 0.5) / sample.size;
    points.points.push_back({.x = curve.quantile(share, sample), .y = sample.values[i]});
  }
  const double low = points.points.front().x;
  const double high = points.points.back().x;
  const report::Series diagonal{.points = {{.x = low, .y = low}, {.x = high, .y = high}},
                                .emphasis = report::Emphasis::faint,
                                .color = report::Color::gray};
  return {
      .title = "Quantiles",
      .caption =
          "Each value against the one that the fit expects at its rank. A good fit keeps them near the line.",
      .x = {.title = fmt::format("By the {} fit", name_of(leader)), .unit = axis.unit},
      .y = {.title = "In the data", .unit = axis.unit},
      .series = {diagonal, points}};
}

}  // namespace

report::Plots plots_of(const fit::Analysis& analysis, const Fit& leader, const report::Axis& axis) {
  return {.plots = {histogram_of(analysis, leader, axis), quantile_plot_of(analysis, leader, axis)}};
}

}  // namespace holdfast::detail::analyzer
