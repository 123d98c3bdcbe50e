#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include "report/figure_text.hpp"
#include "report/study/sections.hpp"
#include "report/study/split_tables.hpp"

namespace holdfast::detail::report {
namespace {

/// A period with no data breaks a line, and keeps its place in a line of blocks.
void fill_gaps(Plot& plot, std::size_t periods) {
  for (Series& series : plot.series) {
    std::vector<Point> all(periods);
    for (std::size_t i = 0; i < periods; ++i) all[i] = {.x = static_cast<double>(i), .y = std::nan("")};
    for (Point& point : series.points) {
      if (point.x >= 0 && point.x < static_cast<double>(periods))
        all[static_cast<std::size_t>(point.x)] = std::move(point);
    }
    series.points = std::move(all);
  }
}

/// Describes one split, for the first few of the scenarios that the report shows.
class SplitView {
 public:
  SplitView(const Selection& selection, SplitTable table) : selection_{selection}, table_{std::move(table)} {
    constexpr std::size_t most_scenarios = 4;
    scenarios_ = selection.scenarios;
    if (!shows_all() && scenarios_.size() > most_scenarios) scenarios_.resize(most_scenarios);
    std::erase_if(table_.columns,
                  [&](const auto& column) { return column.words == "unserved" && is_zero(column); });
    if (!is_period_key(table_.keys.back()))
      std::erase_if(table_.groups, [&](const Words& group) { return !has_data(group); });
  }

  std::size_t scenarios_left_out() const { return selection_.results.scenarios.size() - scenarios_.size(); }

  void add_to(Section& section) const {
    const bool over_time = is_period_key(table_.keys.back());
    Plots plots{.title = title(), .small = true};
    for (const auto& column : table_.columns) plots.plots.push_back(plot_of(column));
    constexpr std::size_t most_rows = 48;
    const std::size_t rows = table_.groups.size() * scenarios_.size();
    if (over_time || table_.groups.size() <= most_rows / 2) section.add(plots, Medium::page);
    const bool too_long = rows > (over_time ? most_rows / 2 : most_rows) && !shows_all();
    if (too_long && over_time) return add_sparklines(section, std::move(plots));
    Table all = table();
    if (too_long) all.rows.resize(most_rows);
    section.add(all, Medium::text);
    if (!over_time || table_.groups.size() <= days_of_week.size()) {
      if (table_.groups.size() <= most_rows / 2) all.title.clear();
      section.add(std::move(all), Medium::page);
    }
    if (too_long)
      section.add(Prose{Tone::plain, {fmt::format("--all has {} more.", count_of(rows - most_rows, "row"))}});
  }

 private:
  bool shows_all() const { return selection_.detail == ReportDetail::all; }
  const MetricResult* metric(std::size_t scenario, const SplitTable::Column& column,
                             const Words& group) const {
    const auto found = column.indexes.find(group);
    return found != column.indexes.end() ? &selection_.metric(scenario, found->second) : nullptr;
  }
  bool is_zero(const SplitTable::Column& column) const {
    return std::ranges::all_of(scenarios_, [&](std::size_t scenario) {
      return std::ranges::all_of(column.indexes, [&](const auto& entry) {
        return selection_.metric(scenario, entry.second).mean.value_or(0) == 0;
      });
    });
  }
  bool has_data(const Words& group) const {
    return std::ranges::any_of(scenarios_, [&](std::size_t scenario) {
      return std::ranges::any_of(table_.columns, [&](const auto& column) {
        const MetricResult* one = metric(scenario, column, group);
        return one != nullptr && one->mean;
      });
    });
  }
  std::string title() const {
    const MetricResult* whole = selection_.results.scenarios.front().find(table_.figure);
    return fmt::format("{}, by {}", whole != nullptr ? whole->label : table_.figure,
                       fmt::join(table_.keys, " and "));
  }
  Axis axis_of(const SplitTable::Column& column) const {
    const MetricResult& one = selection_.metric(0, column.indexes.begin()->second);
    return {.title = column.words,
            .unit = one.fraction ? "" : one.unit,
            .percent = one.fraction,
            .from_zero = true};
  }

  Table table() const {
    Table all{.title = title(), .header = {""}};
    for (const auto& column : table_.columns) all.header.push_back(name_of(axis_of(column)));
    for (const Words& group : table_.groups) {
      for (const std::size_t scenario : scenarios_) {
        auto& row = all.rows.emplace_back(
            1, in_scenario(selection_.results, scenario, fmt::format("{}", fmt::join(group, " "))));
        for (const auto& column : table_.columns) {
          const MetricResult* one = metric(scenario, column, group);
          row.emplace_back(one != nullptr ? show_estimate(*one, *one) : "");
        }
      }
    }
    return all;
  }

  /// A period is the x axis, and the groups before it make the series. Otherwise each group has its columns.
  Plot plot_of(const SplitTable::Column& column) const {
    const std::string& key = table_.keys.back();
    const bool over_time = is_period_key(key);
    Plot plot{.title = name_of(axis_of(column)), .y = axis_of(column)};
    plot.y.title = plot.y.unit = "";
    for (std::size_t i = 0; over_time && i < (key == "hour" ? 8 : days_of_week.size()); ++i) {
      const auto at = static_cast<double>(i);
      plot.x.ticks.push_back(key == "hour" ? Tick{3 * at, fmt::format("{:02}", 3 * i)}
                                           : Tick{at, std::string{days_of_week.at(i)}});
    }
    for (std::size_t i = 0; !over_time && i < table_.groups.size(); ++i)
      plot.x.ticks.push_back({static_cast<double>(i), fmt::format("{}", fmt::join(table_.groups[i], " "))});
    for (const std::size_t scenario : scenarios_) {
      for (std::size_t i = 0; i < table_.groups.size(); ++i) add_point(plot, column, scenario, i);
    }
    if (over_time) fill_gaps(plot, key == "hour" ? 24 : days_of_week.size());
    return plot;
  }

  void add_point(Plot& plot, const SplitTable::Column& column, std::size_t scenario,
                 std::size_t place) const {
    const Words& group = table_.groups[place];
    const bool over_time = is_period_key(table_.keys.back());
    const MetricResult* one = metric(scenario, column, group);
    if (one == nullptr || !one->mean) return;
    Words parts{group.begin(), over_time ? group.end() - 1 : group.begin()};
    if (selection_.compares()) parts.push_back(scenario_name(selection_.results, scenario));
    const std::string name = fmt::format("{}", fmt::join(parts, ", "));
    const Shape line = table_.keys.back() == "hour" ? Shape::line : Shape::marked_line;
    if (plot.series.empty() || plot.series.back().name != name)
      plot.series.push_back({.name = name, .shape = over_time ? line : Shape::columns});
    if (over_time) {
      const auto day = std::ranges::find(days_of_week, group.back()) - days_of_week.begin();
      place = static_cast<std::size_t>(
          table_.keys.back() == "hour" ? std::strtol(group.back().c_str(), nullptr, 10) : day);
    }
    Point point{.x = static_cast<double>(place),
                .y = *one->mean,
                .tip = fmt::format("{}: {}", fmt::join(group, " "), show_estimate(*one, *one))};
    if (one->half_width) point.interval = Range{point.y - *one->half_width, point.y + *one->half_width};
    if (point.interval && one->fraction &&
        point.y <= 1)  // a share cannot lie outside, and the scale would be lost
      point.interval = Range{std::max(0.0, point.interval->low), std::min(1.0, point.interval->high)};
    plot.series.back().points.push_back(std::move(point));
  }

  void add_sparklines(Section& section, Plots plots) const {
    plots.title += table_.keys.back() == "hour" ? " from 00 to 23" : " from Mon to Sun";
    plots.title += " (--all gives the figures)";
    plots.sparklines = true;
    section.add(std::move(plots), Medium::text);
  }

  const Selection& selection_;
  SplitTable table_;
  std::vector<std::size_t> scenarios_;
};

}  // namespace

Section split_section(const Selection& selection) {
  Section section{"splits", "By class and period"};
  std::size_t left_out = 0;
  for (SplitTable& table : find_splits(selection.results.scenarios.front().metrics)) {
    const SplitView view{selection, std::move(table)};
    view.add_to(section);
    left_out = view.scenarios_left_out();
  }
  if (left_out > 0) {
    section.add(
        Prose{Tone::plain,
              {fmt::format("--all and --json have these for {}.", count_of(left_out, "more scenario"))}});
  }
  return section;
}

}  // namespace holdfast::detail::report
