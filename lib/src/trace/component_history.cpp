#include "trace/component_history.hpp"

#include <algorithm>
#include <utility>

namespace holdfast::detail {
namespace {

constexpr std::size_t most_steps = 600;
constexpr std::size_t most_buckets = 160;

/// As a resource counts it: a unit that is kept past the end of its shift is available.
double available_in(const ComponentState& state) { return std::max(state.capacity.value_or(0), state.value); }

}  // namespace

ComponentHistory::ComponentHistory(std::string name, ComponentKind kind, double time,
                                   const ComponentState& state)
    : name{std::move(name)},
      kind{kind},
      start{time},
      peak{state.queue},
      peak_time{time},
      unlimited{!state.capacity},
      state_{state},
      since_{time},
      queue_{time, state.queue},
      value_{time, state.value},
      available_{time, available_in(state)} {}

void ComponentHistory::set(double time, const ComponentState& state) {
  // A unit that passes from one holder to the next is free for no time, which would draw a false dip. So a
  // state that lasts no time is kept only as far as it may be a peak.
  if (time > since_ || kind != ComponentKind::units) {
    keep(present_step(time));
  } else if (state.value < state_.value || state.queue < state_.queue) {
    Step step = present_step(time);
    step.value = std::max(step.value, state.value);
    keep(step);
  }
  capacity_has_changed = capacity_has_changed || state.capacity != state_.capacity;
  state_ = state;
  has_changed = true;
  since_ = time;
  unlimited = unlimited || !state.capacity;
  if (state.queue > peak) {
    peak = state.queue;
    peak_time = time;
  }
  queue_.set(time, state.queue);
  value_.set(time, state.value);
  available_.set(time, available_in(state));
}

void ComponentHistory::reset(double time) {
  for (TimeAverage* average : {&queue_, &value_, &available_}) average->reset(time);
}

std::optional<double> ComponentHistory::utilization(double end) const {
  const double available = available_.area(end);
  if (unlimited || !(available > 0)) return {};
  return value_.area(end) / available;
}

ComponentHistory::Step ComponentHistory::present_step(double end) const {
  return {since_, end, state_.queue, state_.value, state_.capacity.value_or(0)};
}

void ComponentHistory::Buckets::add(const Step& step) {
  queue.add_span(step.from, step.to, step.queue);
  value.add_span(step.from, step.to, step.value);
  capacity.add_span(step.from, step.to, step.capacity);
}

void ComponentHistory::keep(const Step& step) {
  if (buckets_) return buckets_->add(step);
  steps_.push_back(step);
  if (steps_.size() < most_steps) return;
  const TimeSeries empty{steps_.front().from, most_buckets};
  buckets_ = {empty, empty, empty};
  for (const Step& earlier : std::exchange(steps_, {})) buckets_->add(earlier);
}

ComponentHistory::Curves ComponentHistory::curves(double end) const {
  if (auto buckets = buckets_) {
    buckets->add(present_step(end));
    return {true, buckets->queue.buckets(), buckets->value.buckets(), buckets->capacity.buckets()};
  }
  std::vector<Step> steps = steps_;
  steps.push_back(present_step(end));
  Curves curves;
  for (const auto& [from, to, queue, value, capacity] : steps) {
    curves.queue.push_back({from, to, queue, queue, queue});
    curves.value.push_back({from, to, value, value, value});
    curves.capacity.push_back({from, to, capacity, capacity, capacity});
  }
  return curves;
}

}  // namespace holdfast::detail
