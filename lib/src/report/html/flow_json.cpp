#include "report/html/flow_json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <utility>
#include "output/quoting.hpp"
#include "report/figure_text.hpp"
#include "trace/flow_graph.hpp"

namespace holdfast::detail {
namespace {

std::string flow_title(const FlowNode& node) {
  return node.role == StopRole::wait || node.role == StopRole::plumbing ? "Waiting for " + node.name
                                                                        : node.name;
}

std::optional<std::size_t> history_of(const FlowNode& node, const Recorder& recorder,
                                      const std::vector<std::optional<std::size_t>>& places) {
  if (node.role == StopRole::source || node.role >= StopRole::worker) return {};
  const std::string title = flow_title(node);
  for (std::size_t i = 0; i < places.size(); ++i) {
    const ComponentHistory& history = recorder.histories[i];
    if (places[i] && history.name == (history.kind == ComponentKind::waits ? stem_of_wait(title) : title))
      return places[i];
  }
  return {};
}

void write_flow_node(JsonWriter& json, const FlowNode& node, std::optional<std::size_t> history) {
  constexpr std::array roles{"source", "units",  "store",  "line", "wait",
                             "wait",   "worker", "others", "exit", "loss"};
  json.begin_object().member("name", valid_utf8(flow_title(node), name_limit));
  json.member("role", roles.at(static_cast<std::size_t>(node.role)));
  json.member("holding", valid_utf8(node.holding, name_limit));
  json.member("came", node.came).member("went", node.went);
  json.member("wait", Rounded{node.wait}).member("putWait", Rounded{node.put_wait});
  json.member("stock", Rounded{node.stock}).member("utilization", Rounded{node.utilization});
  json.member("queue", Rounded{node.queue}).member("component", history).end_object();
}

void write_flow_arrow(JsonWriter& json, const FlowArrow& arrow, const FlowStops& stops) {
  constexpr std::size_t most_kinds = 4;
  constexpr std::size_t kind_limit = 40;
  std::vector<std::pair<FlowId, std::uint64_t>> kinds{arrow.by_kind.begin(), arrow.by_kind.end()};
  std::ranges::stable_sort(kinds, std::greater{}, [](const auto& kind) { return kind.second; });
  kinds.resize(std::min(kinds.size(), most_kinds));
  json.begin_object().member("from", arrow.from).member("to", arrow.to).member("count", arrow.count);
  json.key("kinds").array(kinds, [&](const auto& kind) {
    json.tuple(valid_utf8(stops.kinds[kind.first].label(), kind_limit), kind.second);
  });
  json.end_object();
}

std::string flow_names(std::vector<std::string> names) {
  for (std::string& name : names) name = valid_utf8(name, name_limit);
  return list_of(names);
}

std::vector<std::string> flow_notes(const FlowGraph& graph, const Recorder& recorder,
                                    std::string_view origin) {
  if (graph.arrows.empty())
    return {
        "There is no diagram, since nothing passed through a resource, a store or a queue of the library."};
  std::vector<std::string> notes{
      fmt::format("{} These are the paths of: {}. An arrow says how many went that way{}, and some may be "
                  "under way at "
                  "the end.",
                  origin, flow_names(graph.entities), recorder.warmup ? " after the warm-up" : "")};
  if (graph.hides_services) notes.back() += " Services, such as repairs, are left out.";
  if (graph.merged_stops > 0) {
    notes.push_back(
        fmt::format("Only the bottleneck and the most visited stops have boxes of their own, and {}{} share "
                    "the box \"All "
                    "others\"; --watch NAME picks others.",
                    recorder.flow.stops.overflowed ? "more than " : "",
                    show_number(static_cast<double>(graph.merged_stops))));
  }
  if (recorder.flow.stops.overflowed) {
    notes.push_back(fmt::format("The bottleneck was sought among the first {} stops only.",
                                show_number(FlowStops::most_stops)));
  }
  if (graph.steps_left_out > 0) {
    notes.push_back(fmt::format("The thinnest arrows are left out, with {} in all.",
                                count_of(graph.steps_left_out, "step")));
  }
  return notes;
}

}  // namespace

void write_flow(JsonWriter& json, const Recorder& recorder, std::string_view origin,
                const std::vector<std::optional<std::size_t>>& places) {
  const FlowGraph graph{recorder.flow, recorder.filter};
  json.begin_object().key("nodes").array(graph.nodes, [&](const FlowNode& node) {
    write_flow_node(json, node, history_of(node, recorder, places));
  });
  json.key("arrows").array(
      graph.arrows, [&](const FlowArrow& arrow) { write_flow_arrow(json, arrow, recorder.flow.stops); });
  json.member("bottleneck", graph.bottleneck).member("longestQueue", graph.longest_queue);
  json.key("notes").array(flow_notes(graph, recorder, origin),
                          [&](const std::string& note) { json.value(valid_utf8(note, sentence_limit)); });
  json.end_object();
}

}  // namespace holdfast::detail
