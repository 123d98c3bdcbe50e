#include "trace/flow_graph.hpp"

#include <algorithm>
#include <set>
#include <utility>

// From what was counted to the boxes, their figures and the bottleneck.
namespace holdfast::detail {
namespace {

std::optional<double> flow_ratio(double part, double whole) {
  return whole > 0 ? std::optional{part / whole} : std::nullopt;
}

std::optional<double> reported_at(const FlowLog& log, const FlowStop& stop, const char* suffix) {
  const auto found = log.figures.find(stop.name + suffix);
  return found != log.figures.end() ? std::optional{found->second} : std::nullopt;
}

FlowStop::Waiting waiting_of_entities(const FlowStops& stops, const FlowStop& stop) {
  FlowStop::Waiting sum;
  for (const auto& [kind, one] : stop.measures.waiting) {
    if (stops.kinds[kind].flows())
      sum = {sum.count + one.count, sum.expired + one.expired, sum.length + one.length,
             sum.delay + one.delay};
  }
  return sum;
}

/// To wait for the end of another process, or mostly until a deadline, is to wait for work to be done.
bool is_a_queue(const FlowStop& stop, const FlowStop::Waiting& waiting) {
  return stop.role == StopRole::wait && !stop.name.starts_with("the end of ") &&
         2 * waiting.expired <= waiting.count;
}

FlowNode flow_node_of(const FlowLog& log, const FlowStop& stop) {
  const FlowStop::Measures& measures = stop.measures;
  FlowNode node{stop.role, stop.role == StopRole::source ? log.stops.kinds[stop.kind].label() : stop.name};
  if (measures.visits > 0 && measures.nested_visits == measures.visits)
    node.holding = log.stops.all[stop.outer].name;
  const FlowStop::Waiting waiting = waiting_of_entities(log.stops, stop);
  const double own_queue = flow_ratio(waiting.delay, log.length).value_or(0);
  switch (stop.role) {
    case StopRole::units:
    case StopRole::line:
      node.wait = reported_at(log, stop, ".wait");
      node.utilization = reported_at(log, stop, ".utilization");
      node.queue = reported_at(log, stop, ".queue_length").value_or(own_queue);
      // The model may have destroyed it.
      if (!reported_at(log, stop, ".entries"))
        node.wait = flow_ratio(waiting.length, static_cast<double>(measures.visits));
      break;
    case StopRole::plumbing:
    case StopRole::wait:
      node.wait = flow_ratio(waiting.length, static_cast<double>(waiting.count));
      if (is_a_queue(stop, waiting)) node.queue = own_queue;
      break;
    case StopRole::store:
      node.wait = reported_at(log, stop, ".get_wait");
      node.put_wait = reported_at(log, stop, ".put_wait");
      node.stock = reported_at(log, stop, ".stock");
      node.queue = own_queue;
      break;
    case StopRole::worker:
      node.utilization = flow_ratio(measures.busy, measures.present);
      node.queue = reported_at(log, log.stops.all[stop.store], ".stock").value_or(0);
      break;
    default:
      break;
  }
  return node;
}

/// A customer who takes one item is no worker, and is drawn as coming to the store.
std::pair<FlowId, FlowId> drawn_ends(const FlowStops& stops, FlowId from, FlowId to) {
  const auto is_customer = [&](FlowId stop) {
    return stops.all[stop].role == StopRole::worker && !stops.all[stop].repeats &&
           stops.kinds[stops.all[stop].kind].ended > 0;
  };
  if (is_customer(to)) return {stops.kinds[stops.all[to].kind].source, from};
  return {is_customer(from) ? stops.all[from].store : from, to};
}

}  // namespace

FlowGraph::FlowGraph(const FlowLog& log, const WatchFilter& filter) : steps_left_out{log.uncounted} {
  gather(log);
  find_bottleneck();
  merge_lesser_nodes(filter);
  drop_lesser_arrows();
}

void FlowGraph::gather(const FlowLog& log) {
  const FlowStops& stops = log.stops;
  std::map<FlowId, std::size_t> places;
  const auto place_of = [&](FlowId stop) {
    const auto [entry, is_new] = places.try_emplace(stop, nodes.size());
    if (is_new) nodes.push_back(flow_node_of(log, stops.all[stop]));
    return entry->second;
  };
  std::set<FlowId> kinds;
  std::set<std::size_t> queued_at;  // by those who end: a process that never does waits for work
  std::set<std::size_t> worked_off;
  std::map<std::size_t, std::uint64_t> repeats;
  for (const auto& [step, count] : log.steps) {
    const auto [from, to] = drawn_ends(stops, std::get<0>(step), std::get<1>(step));
    const FlowId kind = std::get<2>(step);
    kinds.insert(kind);
    if (!stops.kinds[kind].flows()) continue;
    const FlowArrow& arrow =
        arrows.emplace_back(FlowArrow{place_of(from), place_of(to), count, {{kind, count}}});
    nodes[arrow.from].went += count;
    nodes[arrow.to].came += count;
    if (from == to) repeats[arrow.to] += count;
    if (stops.kinds[kind].ended > 0) queued_at.insert(arrow.to);
    if (nodes[arrow.to].role == StopRole::worker) worked_off.insert(arrow.from);
  }
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const bool is_idleness =
        !queued_at.contains(i) || worked_off.contains(i) || 2 * repeats[i] > nodes[i].came;
    if (is_idleness && !nodes[i].utilization && nodes[i].role != StopRole::units) nodes[i].queue = 0;
  }
  for (const FlowId number : kinds) {
    const FlowKind& kind = stops.kinds[number];
    if (kind.flows()) entities.push_back(kind.label());
    if (!kind.flows() && kind.used_component) hides_services = true;
  }
}

void FlowGraph::find_bottleneck() {
  double at_servers = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const FlowNode& node = nodes[i];
    if (!(node.queue > 0)) continue;
    if (!longest_queue || node.queue > nodes[*longest_queue].queue) longest_queue = i;
    if (!node.utilization) continue;
    at_servers += node.queue;
    const auto load = [](const FlowNode& one) { return std::pair{one.utilization, one.queue}; };
    if (!bottleneck || load(node) > load(nodes[*bottleneck])) bottleneck = i;
  }
  // One who waits for several resources at once is in their queues too, so this must not turn on rounding.
  if (longest_queue && nodes[*longest_queue].queue > at_servers * (1 + 1e-6)) bottleneck = longest_queue;
}

}  // namespace holdfast::detail
