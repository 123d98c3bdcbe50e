#include <holdfast/sync/measure.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <holdfast/sync/measures.hpp>
#include <holdfast/sync/queue_meter.hpp>
#include "sync/breakdown.hpp"
#include "sync/instruments.hpp"
#include "sync/occupancy.hpp"

namespace holdfast {
namespace detail {
namespace {

/// A figure that `measure` can add to: it has either a gauge or a way to read its value.
struct Measurable {
  std::string suffix;
  Gauge* gauge = nullptr;
  std::function<Load()> read = {};
};

std::vector<Measurable> measurables_of(Measured& owner) {
  const std::vector<Figure> own = Instruments::own_figures(owner);
  const auto has = [&](const std::string& suffix) {
    const std::string name = suffix.empty() ? owner.name() : owner.name() + '.' + suffix;
    return std::ranges::find(own, name, &Figure::name) != own.end();
  };
  std::vector<Measurable> all;
  for (Gauge* gauge = Instruments::gauges_of(owner); gauge != nullptr; gauge = gauge->next()) {
    if (gauge->suffix() == nullptr) continue;
    const std::string suffix = gauge->suffix();
    all.push_back({suffix, gauge});
    if (!suffix.ends_with("wait")) continue;
    const auto* meter = static_cast<const QueueMeter*>(gauge);
    all.push_back({suffix.substr(0, suffix.rfind("wait")) + "queue_length", nullptr,
                   [meter] { return Load{.value = static_cast<double>(meter->length())}; }});
  }
  const auto load = [&owner] { return owner.load(); };
  all.insert(all.end(), {{"in_use", nullptr, load}, {"stock", nullptr, load}});
  if (dynamic_cast<const TimeWeighted*>(&owner) != nullptr) all.push_back({"", nullptr, load});
  std::erase_if(all, [&](const Measurable& one) { return !has(one.suffix); });
  return all;
}

void check_measure_options(std::string_view figure, const MeasureOptions& options) {
  for (const double limit : options.within) {
    if (!std::isfinite(limit)) fail("{} cannot be within {}; give a finite limit", figure, limit);
  }
  for (const double percent : options.percentiles) {
    if (percent >= 1 && percent < 100) continue;
    fail("{} has no percentile {}; give one from 1 to below 100, such as 90", figure, percent);
  }
  if (std::ranges::any_of(options.by, [](const std::string& text) { return text.empty(); }))
    fail("a split of {} needs a name: \"class\", \"hour\", \"weekday\" or that of an attribute", figure);
}

void extend_occupancy(Measured& owner, const Measurable& what, const MeasureOptions& options) {
  Occupancy*& first = Instruments::occupancies_of(owner);
  for (Occupancy* known = first; known != nullptr; known = known->next.get()) {
    if (known->suffix() == what.suffix) return known->extend(options);
  }
  auto made = std::make_unique<Occupancy>(owner, what.suffix, what.read);
  made->extend(options);
  owner.simulation().attach(*made);
  made->next.reset(first);
  first = made.release();
}

}  // namespace
}  // namespace detail

void measure(Simulation& simulation, std::string_view figure, const MeasureOptions& options) {
  detail::Scheduler& scheduler = detail::Scheduler::of(simulation);
  scheduler.check_usable("measure");
  detail::check_measure_options(figure, options);
  std::vector<std::string> near;
  for (Component& component : scheduler.components) {
    auto* owner = figure.starts_with(component.name()) ? dynamic_cast<Measured*>(&component) : nullptr;
    if (owner == nullptr) continue;
    for (const detail::Measurable& what : detail::measurables_of(*owner)) {
      near.push_back(what.suffix.empty() ? owner->name() : owner->name() + '.' + what.suffix);
      if (near.back() != figure) continue;
      if (what.gauge != nullptr) return what.gauge->make_breakdown().extend(options);
      return detail::extend_occupancy(*owner, what, options);
    }
  }
  if (!near.empty())
    detail::fail("cannot measure \"{}\"; give one of {}", figure, fmt::format("{}", fmt::join(near, ", ")));
  detail::fail(
      "cannot measure \"{}\"; make its object first, and name a wait, a stay, a Tally or a value over time, "
      "such as \"beds.wait\" or \"beds.in_use\"",
      figure);
}

void log_row(Simulation& simulation, std::string_view what, std::string_view text) {
  detail::Scheduler& scheduler = detail::Scheduler::of(simulation);
  scheduler.check_usable("log_row");
  if (scheduler.log != nullptr) scheduler.log->note_row(scheduler.running, what, text, true);
}

void log_row(Simulation& simulation, std::string_view what, double value) {
  detail::Scheduler& scheduler = detail::Scheduler::of(simulation);
  scheduler.check_usable("log_row");
  if (scheduler.log != nullptr)
    scheduler.log->note_row(scheduler.running, what, fmt::to_string(value), false);
}

}  // namespace holdfast
