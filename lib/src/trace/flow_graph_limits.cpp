#include <algorithm>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>
#include "trace/flow_graph.hpp"

// How a large flow diagram is cut down to what can be read.
namespace holdfast::detail {

void FlowGraph::merge_lesser_nodes(const WatchFilter& filter) {
  constexpr std::size_t most_stops = 20;
  constexpr std::size_t most_sources = 8;
  constexpr std::size_t most_losses = 10;
  std::vector<std::size_t> order(nodes.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::stable_sort(order, std::greater{}, [&](std::size_t i) {
    const FlowNode& node = nodes[i];
    return std::tuple{i == bottleneck || i == longest_queue, filter.picks(node.name),
                      std::max(node.came, node.went)};
  });

  std::vector<FlowNode> kept;
  std::vector<std::size_t> places(nodes.size());
  std::map<StopRole, std::size_t> counts;
  std::map<std::pair<StopRole, std::string>, std::size_t> shared;
  for (const std::size_t i : order) {
    const FlowNode& node = nodes[i];
    const bool is_end =
        node.role == StopRole::source || node.role == StopRole::loss || node.role == StopRole::exit;
    const StopRole group = is_end ? node.role : StopRole::others;
    const std::size_t most = !is_end ? most_stops : group == StopRole::source ? most_sources : most_losses;
    if (node.role != StopRole::others && ++counts[group] <= most) {
      places[i] = kept.size();
      kept.push_back(node);
      continue;
    }
    const std::string name = !is_end ? "All others" : group == StopRole::source ? "Other kinds" : node.name;
    const auto [entry, is_new] = shared.try_emplace({group, name}, kept.size());
    if (is_new) kept.push_back({group, name});
    places[i] = entry->second;
    kept[places[i]].came += node.came;
    kept[places[i]].went += node.went;
    if (!is_end) ++merged_stops;
  }
  move_nodes(std::move(kept), places);
}

void FlowGraph::move_nodes(std::vector<FlowNode> moved, const std::vector<std::size_t>& places) {
  nodes = std::move(moved);
  if (bottleneck) bottleneck = places[*bottleneck];
  if (longest_queue) longest_queue = places[*longest_queue];
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> numbers;
  for (const FlowArrow& arrow : std::exchange(arrows, {})) {
    const auto [entry, is_new] = numbers.try_emplace({places[arrow.from], places[arrow.to]}, arrows.size());
    if (is_new) arrows.push_back({places[arrow.from], places[arrow.to]});
    FlowArrow& sum = arrows[entry->second];
    sum.count += arrow.count;
    for (const auto& [kind, count] : arrow.by_kind) sum.by_kind[kind] += count;
  }
  std::ranges::stable_sort(arrows, std::greater{}, &FlowArrow::count);
}

/// Each box keeps its heaviest way in and its heaviest way out.
void FlowGraph::drop_lesser_arrows() {
  constexpr std::size_t most_arrows = 50;
  std::set<std::size_t> entered;
  std::set<std::size_t> left;
  std::vector<bool> needed;
  for (const FlowArrow& arrow : arrows) {
    const bool is_loop = arrow.from == arrow.to;
    const bool is_first_in = !is_loop && entered.insert(arrow.to).second;
    const bool is_first_out = !is_loop && left.insert(arrow.from).second;
    needed.push_back(is_first_in || is_first_out);
  }
  auto count = static_cast<std::size_t>(std::count(needed.begin(), needed.end(), true));
  std::size_t i = 0;
  for (FlowArrow& arrow : std::exchange(arrows, {})) {
    if (needed[i++] || count++ < most_arrows) {
      arrows.push_back(std::move(arrow));
    } else {
      steps_left_out += arrow.count;
    }
  }
}

}  // namespace holdfast::detail
