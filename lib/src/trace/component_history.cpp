#include "trace/component_history.hpp"

#include <algorithm>
#include <utility>

namespace holdfast::detail::watch {
namespace {

constexpr std::size_t most_steps = 600;
constexpr std::size_t most_buckets = 160;

/// As a resource counts it: a unit that is kept past the end of its shift is available.
double available_in(const Reading& reading) { return std::max(reading.capacity.value_or(0), reading.value); }

}  // namespace

Part::Part(std::string name, Sort sort, double time, const Reading& reading)
    : name{std::move(name)},
      sort{sort},
      start{time},
      peak{reading.queue},
      peak_time{time},
      unlimited{!reading.capacity},
      reading_{reading},
      since_{time},
      queue_{time, reading.queue},
      value_{time, reading.value},
      available_{time, available_in(reading)} {}

void Part::set(double time, const Reading& reading) {
  // A unit that passes from one holder to the next is free for no time, which would draw a false dip. So a
  // state that lasts no time is kept only as far as it may be a peak.
  if (time > since_ || sort != Sort::units) {
    keep(present_step(time));
  } else if (reading.value < reading_.value || reading.queue < reading_.queue) {
    Step step = present_step(time);
    step.value = std::max(step.value, reading.value);
    keep(step);
  }
  capacity_has_changed = capacity_has_changed || reading.capacity != reading_.capacity;
  reading_ = reading;
  has_changed = true;
  since_ = time;
  unlimited = unlimited || !reading.capacity;
  if (reading.queue > peak) {
    peak = reading.queue;
    peak_time = time;
  }
  queue_.set(time, reading.queue);
  value_.set(time, reading.value);
  available_.set(time, available_in(reading));
}

void Part::reset(double time) {
  for (TimeAverage* average : {&queue_, &value_, &available_}) average->reset(time);
}

std::optional<double> Part::utilization(double end) const {
  const double available = available_.area(end);
  if (unlimited || !(available > 0)) return {};
  return value_.area(end) / available;
}

Part::Step Part::present_step(double end) const {
  return {since_, end, reading_.queue, reading_.value, reading_.capacity.value_or(0)};
}

void Part::Buckets::add(const Step& step) {
  queue.add_span(step.from, step.to, step.queue);
  value.add_span(step.from, step.to, step.value);
  capacity.add_span(step.from, step.to, step.capacity);
}

void Part::keep(const Step& step) {
  if (buckets_) return buckets_->add(step);
  steps_.push_back(step);
  if (steps_.size() < most_steps) return;
  const TimeSeries empty{steps_.front().from, most_buckets};
  buckets_ = {empty, empty, empty};
  for (const Step& earlier : std::exchange(steps_, {})) buckets_->add(earlier);
}

Part::Course Part::course(double end) const {
  if (auto buckets = buckets_) {
    buckets->add(present_step(end));
    return {true, buckets->queue.buckets(), buckets->value.buckets(), buckets->capacity.buckets()};
  }
  std::vector<Step> steps = steps_;
  steps.push_back(present_step(end));
  Course course;
  for (const auto& [from, to, queue, value, capacity] : steps) {
    course.queue.push_back({from, to, queue, queue, queue});
    course.value.push_back({from, to, value, value, value});
    course.capacity.push_back({from, to, capacity, capacity, capacity});
  }
  return course;
}

}  // namespace holdfast::detail::watch
