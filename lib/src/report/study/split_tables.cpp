#include "report/study/split_tables.hpp"

#include <algorithm>
#include "report/study/measured_names.hpp"

namespace holdfast::detail::report {
namespace {

/// Periods and numbers go in their own order, and any other groups as they first came.
void sort_groups(SplitTable& table) {
  std::map<std::string, std::size_t> seen;
  for (const std::string_view day : days_of_week) seen.emplace(day, seen.size());
  for (const Words& group : table.groups) {
    for (const std::string& value : group) seen.emplace(value, seen.size());
  }
  std::ranges::stable_sort(table.groups, {}, [&](const Words& group) {
    std::vector<std::pair<std::size_t, std::string>> rank;
    for (const std::string& value : group) {
      const bool whole = value.find_first_not_of("0123456789") == std::string::npos;
      rank.emplace_back(whole ? value.size() : 1000 + seen.at(value), value);
    }
    return rank;
  });
}

}  // namespace

std::vector<SplitTable> find_splits(const std::vector<MetricResult>& metrics) {
  std::vector<SplitTable> tables;
  std::map<std::pair<std::string, Words>, std::size_t> places;
  for (std::size_t i = 0; i < metrics.size(); ++i) {
    const auto group = read_group_name(metrics[i].name);
    if (!group) continue;
    const StatisticName statistic = read_statistic_name(group->metric);
    const auto [place, is_new] = places.try_emplace({statistic.metric, group->keys}, tables.size());
    if (is_new) tables.push_back({statistic.metric, group->keys});
    SplitTable& table = tables[place->second];
    if (std::ranges::find(table.groups, group->values) == table.groups.end())
      table.groups.push_back(group->values);
    const auto column = std::ranges::find(table.columns, group->metric, &SplitTable::Column::metric);
    auto& own = column != table.columns.end()
                    ? *column
                    : table.columns.emplace_back(SplitTable::Column{
                          group->metric, statistic.words.empty() ? "mean" : statistic.words});
    own.indexes[group->values] = i;
  }
  for (SplitTable& table : tables) {
    sort_groups(table);
    std::ranges::stable_partition(table.columns, [](const auto& column) { return column.words == "mean"; });
  }
  return tables;
}

}  // namespace holdfast::detail::report
