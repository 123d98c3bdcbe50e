#include "drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/kernel/process.hpp>
#include <utility>

namespace holdfast::conveying {

Drawing::Drawing(const Conveyor& conveyor, const Resource& entry, const ConveyorOptions& options)
    : map_{conveyor.simulation()}, name_{conveyor.name()}, options_{options} {
  if (options.from.empty()) return;
  map_.add_belt(options.from, options.to);
  map_.put(conveyor, options.from, options.to);
  map_.put(entry, options.from);
}

void Drawing::add(std::uint64_t number, double length, double time) {
  if (!map_.observed() || options_.from.empty()) return;
  // The item has a name of its own, since its process may have others, or hand it on.
  const Ref<> process = current();
  map_.show({.process = process.get()});
  Shown item{.name = fmt::format("{} (item {} on {})", process->name(), number, name_),
             .kind = process->class_name(),
             .length = length,
             .since = time,
             .start = 0,
             .goal = options_.length};
  show(items_.emplace(number, std::move(item)).first->second);
}

void Drawing::correct(const Track& track, double since, double until, bool running) {
  if (items_.empty() || !map_.observed()) return;
  const double reach = options_.speed * (until - since);
  if (reach <= track.slack()) return;
  const bool flows = running && track.way_to_end() > 0;
  track.visit_items([&](std::uint64_t number, double front, double goal) {
    const auto found = items_.find(number);
    if (found == items_.end()) return true;
    Shown& item = found->second;
    if (!running) goal = front;
    const auto is_shown_at = [&](double position, double time) {
      const double shown = std::min(item.goal, item.start + options_.speed * (time - item.since));
      return std::abs(shown - position) <= 1e-4 * options_.length;  // less than the eye can see
    };
    if (is_shown_at(front, since) && is_shown_at(std::min(goal, front + reach), until)) return true;
    item.since = since;
    item.start = front;
    item.goal = flows ? options_.length : goal;
    show(item);
    return true;
  });
}

void Drawing::remove(std::uint64_t number) {
  if (const auto item = items_.extract(number)) map_.show({.name = item.mapped().name});
}

void Drawing::show(const Shown& item) const {
  const auto share = [&](double distance) { return std::clamp(distance / options_.length, 0.0, 1.0); };
  map_.show({.name = item.name,
             .kind = item.kind,
             .from = options_.from,
             .to = options_.to,
             .until = item.since + (item.goal - item.start) / options_.speed,
             .since = item.since,
             .start = share(item.start),
             .end = share(item.goal),
             .length = share(item.length)});
}

}  // namespace holdfast::conveying
