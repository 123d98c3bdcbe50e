#include "report/html/ruler.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include "output/quoting.hpp"
#include "report/figure_text.hpp"
#include "report/scale.hpp"

namespace holdfast::detail::report {
namespace {

/// With the digits that tell it from its neighbors, and short where it is large: "250k".
std::string tick_label(double value, double step, bool percent) {
  if (std::abs(value) < step / 1e6) return percent ? "0%" : "0";
  const int digits =
      static_cast<int>(std::clamp(std::ceil(std::log10(std::abs(value) / step)) + 1, 4.0, 15.0));
  if (percent) return show_number(100 * value, digits) + '%';
  if (step < 1e4 || std::abs(value) >= 1e12) return show_number(value, digits);
  return std::abs(value) < 1e6 ? show_number(value / 1e3, digits) + 'k'
                               : show_number(value / 1e6, digits) + 'M';
}

}  // namespace

bool Ruler::can_show(double value) const { return std::isfinite(value) && (!axis_.logarithmic || value > 0); }

double Ruler::transformed(double value) const { return axis_.logarithmic ? std::log10(value) : value; }

void Ruler::take(std::optional<double> value) {
  if (!value || !can_show(*value)) return;
  const double place = transformed(*value);
  ends_ = ends_ ? Range{std::min(ends_->low, place), std::max(ends_->high, place)} : Range{place, place};
}

void Ruler::take(const std::optional<Range>& range) {
  if (!range) return;
  take(range->low);
  take(range->high);
}

void Ruler::settle(int most_steps, bool tight) {
  if (axis_.from_zero) take(0.0);
  for (const Tick& tick : axis_.ticks) take(tick.value);
  if (axis_.range) ends_.reset();
  take(axis_.range);
  if (!ends_) ends_ = Range{0, 1};
  if (ends_->low == ends_->high) {
    const double margin = axis_.logarithmic ? 0.5 : std::abs(ends_->low) / 4;
    ends_ = margin > 0 ? Range{ends_->low - margin, ends_->high + margin} : Range{0, 1};
  }
  if (axis_.ticks.empty()) choose_ticks(most_steps, tight || axis_.range);
  std::erase_if(axis_.ticks, [this](const Tick& tick) { return !covers(tick.value); });
  // Of too many labels, every second or third is kept.
  const std::size_t every = axis_.ticks.size() / 16 + 1;
  for (std::size_t i = 1; every > 1 && i * every < axis_.ticks.size(); ++i)
    axis_.ticks[i] = axis_.ticks[i * every];
  axis_.ticks.resize((axis_.ticks.size() + every - 1) / every);
}

void Ruler::choose_ticks(int most_steps, bool tight) {
  const Range data = ends_.value_or(Range{0, 1});
  const Scale scale{data.low, data.high, most_steps, axis_.whole || axis_.logarithmic ? 1.0 : 0.0};
  if (!tight) ends_ = Range{scale.low, scale.high};
  for (int i = 0; i <= scale.steps; ++i) {
    if (!axis_.logarithmic) {
      axis_.ticks.push_back({scale.edge(i), tick_label(scale.edge(i), scale.step, axis_.percent)});
      continue;
    }
    const double power = std::pow(10.0, scale.edge(i));
    for (const double factor : {1.0, 2.0, 5.0}) {
      if (factor == 1 || scale.high - scale.low <= 2)
        axis_.ticks.push_back({factor * power, tick_label(factor * power, power, axis_.percent)});
    }
  }
}

double Ruler::percent(double value) const {
  const auto [low, high] = ends_.value_or(Range{0, 1});
  const double share = (transformed(value) / 2 - low / 2) / (high / 2 - low / 2);
  return share > 0 ? 100 * std::min(share, 1.0) : 0;
}

bool Ruler::covers(double value) const {
  const auto [low, high] = ends_.value_or(Range{0, 1});
  const double hair = (high / 2 - low / 2) * 1e-9;
  return can_show(value) && transformed(value) >= low - hair && transformed(value) <= high + hair;
}

std::string Ruler::across_html() const {
  std::string html;
  for (const auto& [value, label] : axis_.ticks)
    html += fmt::format(R"(<span style="left:{:.2f}%">{}</span>)", percent(value), html_text(label));
  return fmt::format(R"(<div class="axis" aria-hidden="true">{}</div>)", html);
}

std::string Ruler::levels_html() const {
  std::string html;
  for (const auto& [value, label] : axis_.ticks)
    html += fmt::format(R"(<div class="level" style="bottom:{:.2f}%"><span>{}</span></div>)", percent(value),
                        html_text(label));
  return html;
}

}  // namespace holdfast::detail::report
