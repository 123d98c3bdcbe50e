#include "trace/flow_stops.hpp"

#include <fmt/format.h>

#include <holdfast/detail/sync/request_queue.hpp>
#include <holdfast/sync/level.hpp>
#include <holdfast/sync/pool.hpp>
#include <holdfast/sync/store.hpp>
#include <optional>
#include "trace/component_state.hpp"

namespace holdfast::detail {
namespace {

/// "Baltic 2", "order-17" and "3 job" give "Baltic", "order" and "job".
std::string without_numbers(std::string_view name) {
  constexpr std::string_view separators = " -_#.:/";
  std::string rest;
  for (const char letter : name) {
    const bool is_spare = separators.find(letter) != std::string_view::npos &&
                          (rest.empty() || separators.find(rest.back()) != std::string_view::npos);
    if (!is_spare && (letter < '0' || letter > '9')) rest += letter;
  }
  rest.erase(rest.find_last_not_of(separators) + 1);
  return rest.empty() ? "Process" : rest;
}

std::optional<StopRole> stop_role_of(const Component& component) {
  if (dynamic_cast<const Facility*>(&component) == nullptr) return {};
  if (kind_of(component) == ComponentKind::units)
    return is_left_out(component) ? StopRole::plumbing : StopRole::units;
  const bool keeps = dynamic_cast<const StoreBase*>(&component) != nullptr ||
                     dynamic_cast<const Level*>(&component) != nullptr;
  return keeps ? StopRole::store : StopRole::line;
}

}  // namespace

std::string_view stem_of_wait(std::string_view what) {
  return what.substr(0, what.find_last_not_of("0123456789 ") + 1);
}

const Component& whole_of(const Component& component) {
  const Unit* unit = as_unit(&component);
  return unit != nullptr ? unit->pool() : component;
}

FlowId FlowStops::enter_kind(const Process& process) {
  const std::string class_name = process.class_name();
  const bool is_own_name = process.number() == 0 && class_name == process.name();
  const FlowId kind = kind_named(is_own_name ? without_numbers(class_name) : class_name);
  if (++kinds[kind].count == 1) kinds[kind].first_name = class_name;
  // A kind with any ordinary process in it is no service.
  FlowKind& all_such = kinds[kind];
  all_such.serves = process.priority() == top_priority && (all_such.serves || all_such.count == 1);
  return kind;
}

FlowId FlowStops::events_kind() { return kind_named("Events"); }

FlowId FlowStops::kind_named(std::string_view name) {
  constexpr std::size_t most_kinds = 200;
  if (kinds.size() >= most_kinds && !kinds_.contains(name)) name = "Other processes";
  if (const auto known = kinds_.find(name); known != kinds_.end()) return known->second;
  const auto kind = static_cast<FlowId>(kinds.size());
  kinds.push_back({.name = std::string{name}, .first_name = {}, .source = static_cast<FlowId>(all.size())});
  all.push_back({.role = StopRole::source, .name = std::string{name}, .kind = kind});
  kinds_.emplace(name, kind);
  return kind;
}

FlowId FlowStops::of_component(const Component& component) {
  const Component& whole = whole_of(component);
  if (const auto known = components_.find(whole.name()); known != components_.end()) return known->second;
  const auto role = stop_role_of(whole);
  return role ? find_or_add(components_, whole.name(), *role, whole.name()) : no_stop;
}

FlowId FlowStops::of_wait(std::string_view what) {
  constexpr std::size_t most_waits = 50;
  if (waits_.size() >= most_waits && !waits_.contains(stem_of_wait(what))) what = "something else";
  const FlowId stop = find_or_add(waits_, stem_of_wait(what), StopRole::wait, what);
  if (stop != others_ && all[stop].name != what) all[stop].name = stem_of_wait(what);
  return stop;
}

FlowId FlowStops::of_worker(FlowId kind, FlowId store) {
  const FlowId stop = find_or_add(rest_, fmt::format("{} {}", kind, store), StopRole::worker, {});
  if (stop == others_) return stop;
  all[stop].kind = kind;
  all[stop].store = store;
  return stop;
}

FlowId FlowStops::of_exit() { return find_or_add(rest_, "exit", StopRole::exit, "Done"); }

FlowId FlowStops::of_loss(FlowId at, std::string_view why) {
  return find_or_add(rest_, fmt::format("{} {}", why, at), StopRole::loss, why);
}

FlowId FlowStops::find_or_add(Numbers& numbers, std::string_view key, StopRole role, std::string_view name) {
  if (const auto known = numbers.find(key); known != numbers.end()) return known->second;
  const auto next = static_cast<FlowId>(all.size());
  // There are only a few ways out of each stop, so those need no limit.
  if (next < most_stops || role == StopRole::exit || role == StopRole::loss) {
    all.push_back({.role = role, .name = std::string{name}});
    numbers.emplace(key, next);
    return next;
  }
  if (!overflowed) {
    overflowed = true;
    others_ = next;
    all.push_back({.role = StopRole::others, .name = {}});
  }
  return others_;
}

}  // namespace holdfast::detail
