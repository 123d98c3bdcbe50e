#pragma once

#include <holdfast/io/results/metric_result.hpp>
#include <holdfast/io/watch/filter.hpp>
#include <holdfast/kernel/simulation.hpp>
#include <holdfast/sync/unit.hpp>
#include <optional>
#include <vector>

// What an observer reads of the model, beside the happenings.
namespace holdfast::detail {

/// The state of a resource, a store, a level or the like.
struct ComponentState {
  double value = 0;
  std::optional<double> capacity{};  ///< empty if there is no limit
  double queue = 0;

  bool operator==(const ComponentState&) const = default;
};

/// What a state is that of.
enum class ComponentKind {
  units,   ///< a resource or a pool, whose units processes hold
  amount,  ///< a store, a level or any value that lasts
  line,    ///< a queue and nothing else, as at a barrier
  waits,   ///< no component, but all who wait for one kind of thing, such as a condition
  other,   ///< a component with no state that lasts, such as a tally
};

/// The unit of a pool that `component` is, or null.
const Unit* as_unit(const Component* component);
/// Whether the filter picks its name, or that of its pool.
bool picks_component(const WatchFilter& filter, const Component& component);
/// Whether the model has left it out of its reports, as it does with a resource that serves as a lock.
bool is_left_out(const Component& component);
ComponentKind kind_of(const Component& component);
/// Of a `Measured`, which all are that say they have changed, or whose kind is not `other`.
ComponentState state_of(const Component& component);

/// A figure of a component. The name of the time's unit is not known yet.
struct RunFigure {
  MetricResult metric;
  bool is_time = false;
};

std::vector<RunFigure> read_figures(const Simulation& simulation);

}  // namespace holdfast::detail
