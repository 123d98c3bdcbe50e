#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Reads the names of the metrics that `hf::measure` adds.
namespace holdfast::detail::report {

/// "doctors.wait.p90.by_class.urgent" is of the metric "doctors.wait.p90", by {"class"}, in {"urgent"}.
struct GroupName {
  std::string metric;
  std::vector<std::string> keys{};
  std::vector<std::string> values{};
};

/// Empty for a metric that is of no group.
std::optional<GroupName> read_group_name(std::string_view name);

/// "beds.in_use.is_3" is the share of the time for which "beds.in_use" was 3.
struct ShareName {
  std::string metric;
  int value = 0;
  bool above = false;  ///< it is the share above that value
};

/// Empty for any other metric.
std::optional<ShareName> read_share_name(std::string_view name);

/// "doctors.wait.within_4" is of "doctors.wait", and in words "within 4". A name with no such end has no
/// words.
struct StatisticName {
  std::string metric;
  std::string words{};
};

StatisticName read_statistic_name(std::string_view name);

/// Whether it is a service level, a percentile or a time full, which a model that asks for it wants to see.
bool is_asked_for(std::string_view name);
/// Whether the sections on splits and on occupancy show it, so that it needs no row of its own.
bool is_detail(std::string_view name);

}  // namespace holdfast::detail::report
