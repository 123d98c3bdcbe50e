#include "trace/component_state.hpp"

#include <holdfast/detail/sync/gate.hpp>
#include <holdfast/sync/measures.hpp>
#include <holdfast/sync/pool.hpp>
#include <holdfast/sync/rendezvous.hpp>
#include <holdfast/sync/resource.hpp>
#include <typeinfo>
#include "results/spread.hpp"
#include "sync/instruments.hpp"

namespace holdfast::detail {

const Unit* as_unit(const Component* component) {
  return component != nullptr && typeid(*component) == typeid(Unit) ? static_cast<const Unit*>(component)
                                                                    : nullptr;
}

bool picks_component(const WatchFilter& filter, const Component& component) {
  if (filter.picks(component.name())) return true;
  const Unit* unit = as_unit(&component);
  return unit != nullptr && filter.picks(unit->pool().name());
}

bool is_left_out(const Component& component) {
  const auto* measured = dynamic_cast<const Measured*>(&component);
  return measured != nullptr && !Instruments::is_reported(*measured);
}

ComponentKind kind_of(const Component& component) {
  const auto* measured = dynamic_cast<const Measured*>(&component);
  if (measured == nullptr) return ComponentKind::other;
  if (dynamic_cast<const Resource*>(measured) != nullptr || dynamic_cast<const Pool*>(measured) != nullptr)
    return ComponentKind::units;
  if (dynamic_cast<const Tally*>(measured) != nullptr || dynamic_cast<const Count*>(measured) != nullptr)
    return ComponentKind::other;
  const bool only_queues = dynamic_cast<const Gate*>(measured) != nullptr ||
                           dynamic_cast<const RendezvousBase*>(measured) != nullptr;
  return only_queues ? ComponentKind::line : ComponentKind::amount;
}

ComponentState state_of(const Component& component) {
  const Load load = static_cast<const Measured&>(component).load();
  return {load.value, load.capacity, static_cast<double>(load.queue)};
}

std::vector<RunFigure> read_figures(const Simulation& simulation) {
  std::vector<RunFigure> all;
  for (const Figure& figure : figures(simulation)) {
    MetricResult metric;
    metric.name = metric.label = figure.name;
    metric.fraction = figure.dimension == Dimension::fraction;
    metric.at_end = figure.basis == Basis::present;
    metric.mean = figure.value;
    metric.n = figure.value ? 1 : 0;
    if (figure.histogram != nullptr) metric.histogram = spread_of(*figure.histogram);
    all.push_back({std::move(metric), figure.dimension == Dimension::time});
  }
  return all;
}

}  // namespace holdfast::detail
