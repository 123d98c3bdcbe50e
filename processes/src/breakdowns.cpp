#include <holdfast/processes/breakdowns.hpp>

#include <fmt/format.h>
#include <algorithm>
#include <cstddef>
#include <holdfast/base/error.hpp>
#include <holdfast/processes/checks.hpp>
#include <holdfast/sync/pool.hpp>

namespace holdfast {

Breakdowns::Breakdowns(Key, Resource& resource, const std::string& name, BreakdownOptions options)
    : resource_{resource},
      options_{std::move(options)},
      failures_{resource.simulation(), name + ".failures"},
      down_{resource.simulation(), name + ".down"},
      downtime_{resource.simulation(), name + ".downtime", Dimension::time},
      kind_{name} {}

/// Units that are installed later, as by shifts that are set up after this, fail like the others.
void Breakdowns::body() {
  const bool may_grow = resource_.variable() && !options_.units && !options_.together &&
                        dynamic_cast<Unit*>(&resource_) == nullptr;
  if (!may_grow) {
    for (;;) passivate();
  }
  for (;;) {
    wait_until(tracked, described("more units to be installed", [this] {
                 return std::cmp_greater(resource_.installed(), wearers_.size());
               }));
    add_wearers();
  }
}

void Breakdowns::add_wearers() {
  const int count = options_.together ? 1 : options_.units.value_or(resource_.installed());
  for (int number = static_cast<int>(wearers_.size()) + 1; number <= count; ++number) {
    const std::string title = fmt::format("wear {} of {}", number, kind_);
    auto life = [self = Ref<Breakdowns>{this}, number, draws = Stream{simulation(), title}]() mutable {
      self->wear(number, draws);
    };
    wearers_.push_back({simulation().spawn({.name = title, .priority = options_.priority}, std::move(life))});
    wearers_.back().process->set_class("repair");
  }
}

/// The life of one unit, or of all that fail as one. The same process takes them down and restores them, so
/// that the search for a deadlock can tell who keeps them down.
void Breakdowns::wear(int number, Stream& draws) {
  while (!terminated()) {
    const double life = options_.time_to_failure.draw(draws);
    if (options_.aging == Aging::by_time) {
      hold(life);
      if (terminated() || (!options_.units && number > resource_.installed())) continue;
    }
    const int units = options_.together ? options_.units.value_or(std::max(1, resource_.installed())) : 1;
    if (!take_down(number, units, life)) return;
    const double failed = now();
    failures_.add();
    down_.add(units);
    repair(options_.time_to_repair.draw(draws));
    resource_.restore(units);
    down_.add(-units);
    downtime_.add(now() - failed);
  }
}

/// Takes the units down, once they have had their `life` of work or jobs. Gives false if no more are to fail.
bool Breakdowns::take_down(int number, int units, double life) {
  const auto place = static_cast<std::size_t>(number - 1);
  wearers_[place].awaits_jobs = true;
  try {
    if (options_.aging == Aging::by_time) {
      resource_.take_down(units, options_.excess);
    } else {
      const Wear wear = options_.aging == Aging::by_work ? Wear{.work = life} : Wear{.jobs = life};
      resource_.take_down_after(wear, units, options_.excess);
    }
  } catch (const Interrupted&) {
    if (terminated()) return false;
    throw;
  }
  wearers_[place].awaits_jobs = false;
  return true;
}

void Breakdowns::repair(double duration) const {
  if (options_.repair) return options_.repair(duration);
  if (options_.repairers == nullptr) return hold(duration);
  options_.repairers->use({.duration = duration, .preempt = options_.preempt});
}

void Breakdowns::discard_body() noexcept {
  for (const Wearer& wearer : wearers_) {
    if (wearer.awaits_jobs) interrupt(wearer.process, "no more failures");
  }
}

Ref<Breakdowns> spawn_breakdowns(Resource& resource, const std::string& name,
                                 const BreakdownOptions& options) {
  const std::string title = "breakdowns of " + name;
  if (options.units) check_at_least(title, "the option units", *options.units, 1);
  check_positive(title, "the mean time to failure", options.time_to_failure.mean());
  check_at_least(title, "the mean time to repair", options.time_to_repair.mean(), 0);
  if (options.repair && options.repairers != nullptr) {
    throw Error{title + ": the options repair and repairers both say who repairs; give one of them"};
  }
  auto breakdowns =
      resource.simulation().spawn<Breakdowns>({.name = title}, Breakdowns::Key{}, resource, name, options);
  breakdowns->add_wearers();
  return breakdowns;
}

Ref<Breakdowns> spawn_breakdowns(Resource& resource, const BreakdownOptions& options) {
  return spawn_breakdowns(resource, resource.name(), options);
}

}  // namespace holdfast
