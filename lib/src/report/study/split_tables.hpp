#pragma once

#include <array>
#include <holdfast/io/results/metric_result.hpp>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast::detail::report {

using Words = std::vector<std::string>;

/// One figure, split in one way.
struct SplitTable {
  struct Column {
    std::string metric;  // of the whole
    std::string words;
    std::map<Words, std::size_t> indexes{};  // of the metrics, by group
  };

  std::string figure;
  Words keys;
  std::vector<Words> groups{};
  std::vector<Column> columns{};
};

inline constexpr std::array<std::string_view, 7> days_of_week{"Mon", "Tue", "Wed", "Thu",
                                                              "Fri", "Sat", "Sun"};

inline bool is_period_key(const std::string& key) { return key == "hour" || key == "weekday"; }

/// Gathers the metrics of groups by their figure and their split.
std::vector<SplitTable> find_splits(const std::vector<MetricResult>& metrics);

}  // namespace holdfast::detail::report
