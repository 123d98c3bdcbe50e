#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>
#include "report/figure_text.hpp"
#include "report/study/decision_terms.hpp"
#include "report/study/sections.hpp"

namespace holdfast::detail::report {
namespace {

// A model with no headlines has every metric weighed.
constexpr std::size_t most_metrics_weighed = 6;

template <class Item>
std::vector<std::span<const Item>> by_metric(const std::vector<Item>& items) {
  std::vector<std::span<const Item>> groups;
  for (auto first = items.begin(); first != items.end();) {
    const auto end =
        std::find_if(first, items.end(), [&](const Item& item) { return item.metric != first->metric; });
    groups.emplace_back(first, end);
    first = end;
  }
  return groups;
}

std::string sentence_on(const MetricInfo& metric, std::span<const Effect> effects) {
  const auto size = [](const auto& shift) {
    return shift ? std::abs(shift->difference.mean.value_or(0)) : -1;
  };
  const Effect& first = effects.front();
  const auto& shift = size(first.down) > size(first.up) ? first.down : first.up;
  if (!shift || size(shift) == 0) return fmt::format("{} does not change with any parameter.", metric.label);
  const auto& change = shift->difference;
  return fmt::format("{} changes most with {}: at {} it {} by {}{}.", metric.label, first.parameter,
                     show_number(shift->value, 6), change.mean < 0 ? "falls" : "rises",
                     show_gap(metric, change), is_clear(change) ? "" : ", which may be chance");
}

Bars bars_of(const MetricInfo& metric, std::span<const Effect> effects) {
  Bars bars{.title = label_with_unit(metric),
            .caption = "the change from the baseline",
            .header = {"down to", "change", "up to", "change"},
            .axis = {.percent = metric.fraction},
            .legend = {"parameter down", "parameter up"}};
  for (const Effect& effect : effects) {
    Bar& bar = bars.bars.emplace_back(Bar{effect.parameter});
    for (const auto& shift : {effect.down, effect.up}) {
      bar.marks.push_back(shift ? Mark{shift->difference.mean, interval_of(shift->difference)} : Mark{});
      bar.cells.emplace_back(shift ? show_number(shift->value, 6) : "");
      bar.cells.emplace_back(shift ? show_change(metric, shift->difference) : "");
    }
  }
  return bars;
}

// An estimate of a share may stray a little beyond 0 and 1.
MeanEstimate share_of(double estimate, double half_width) {
  return {std::clamp(estimate, 0.0, 1.0), half_width, 0};
}

std::string sentence_on(const MetricInfo& metric, std::span<const Sensitivity> indices) {
  const Sensitivity& first = indices.front();
  const bool is_close = indices.size() > 1 &&
                        first.total - first.total_half_width < indices[1].total + indices[1].total_half_width;
  return fmt::format("{} depends most on {}, which has a part in {} of its variance{}.", metric.label,
                     first.parameter,
                     show_estimate({.fraction = true}, share_of(first.total, first.total_half_width)),
                     is_close ? fmt::format("; {} may matter as much", indices[1].parameter) : "");
}

Bars bars_of(const MetricInfo& metric, std::span<const Sensitivity> indices) {
  Bars bars{.title = metric.label,
            .caption = "shares of the variance of its mean over the ranges",
            .header = {"by itself", "with interactions"},
            .axis = {.percent = true},
            .legend = {"by itself (first order)", "with interactions (total)"}};
  for (const Sensitivity& each : indices) {
    Bar& bar = bars.bars.emplace_back(Bar{each.parameter});
    for (const auto& share :
         {share_of(each.first, each.first_half_width), share_of(each.total, each.total_half_width)}) {
      bar.marks.push_back({share.mean, interval_of(share)});
      bar.cells.emplace_back(show_estimate({.fraction = true}, share));
    }
  }
  return bars;
}

template <class Item>
void add_influences(Section& section, const Selection& selection, const std::vector<Item>& items) {
  auto groups = by_metric(items);
  const std::size_t all = groups.size();
  if (selection.detail != ReportDetail::all && selection.headlines.empty())
    groups.resize(std::min(all, most_metrics_weighed));
  Prose verdicts{Tone::verdict};
  for (const auto group : groups)
    verdicts.paragraphs.push_back(sentence_on(terms_of(selection.results, group.front().metric), group));
  section.add(std::move(verdicts));
  for (const auto group : groups)
    section.add(bars_of(terms_of(selection.results, group.front().metric), group));
  if (groups.size() < all)
    section.add(Prose{
        Tone::hint,
        {fmt::format("--all and --json have this for {}.", count_of(all - groups.size(), "more metric"))}});
}

}  // namespace

Section influence_section(const Selection& selection) {
  Section section{"influence", "What matters"};
  add_influences(section, selection, selection.results.effects);
  add_influences(section, selection, selection.results.sensitivity);
  return section;
}

}  // namespace holdfast::detail::report
