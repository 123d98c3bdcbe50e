#pragma once

#include <cstddef>
#include <cstdint>
#include <holdfast/io/watch/filter.hpp>
#include <map>
#include <optional>
#include <string>
#include <vector>
#include "trace/flow_log.hpp"

namespace holdfast::detail {

/// A box, with the report's figures where it has them.
struct FlowNode {
  StopRole role;
  std::string name;
  std::string holding{};  ///< the resource that all its visitors held
  std::uint64_t came = 0;
  std::uint64_t went = 0;
  std::optional<double> wait{};  ///< the mean; at a store, of those who get
  std::optional<double> put_wait{};
  std::optional<double> stock{};
  std::optional<double> utilization{};
  double queue = 0;  ///< how many entities or items waited for it, on average
};

struct FlowArrow {
  std::size_t from;
  std::size_t to;
  std::uint64_t count = 0;
  std::map<FlowId, std::uint64_t> by_kind{};
};

/// The paths of the entities in a `FlowLog`, with no more boxes and arrows than can be read.
class FlowGraph {
 public:
  /// The stops that `filter` picks are the last to be merged into one box.
  FlowGraph(const FlowLog& log, const WatchFilter& filter);

  std::vector<FlowNode> nodes;
  std::vector<FlowArrow> arrows;  ///< the heaviest first
  /// The busiest node of those that had a queue. A wait that has no utilization takes its place if it had a
  /// longer queue than all of those together.
  std::optional<std::size_t> bottleneck;
  std::optional<std::size_t> longest_queue;
  std::size_t merged_stops = 0;
  std::uint64_t steps_left_out = 0;
  std::vector<std::string> entities;  ///< the kinds that flow
  bool hides_services = false;

 private:
  /// Gives each node its new place.
  void move_nodes(std::vector<FlowNode> moved, const std::vector<std::size_t>& places);
  void gather(const FlowLog& log);
  void find_bottleneck();
  void merge_lesser_nodes(const WatchFilter& filter);
  void drop_lesser_arrows();
};

}  // namespace holdfast::detail
