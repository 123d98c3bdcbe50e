#include "trace/narrator.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <holdfast/kernel/component.hpp>
#include <holdfast/kernel/map.hpp>
#include <holdfast/kernel/process.hpp>
#include "trace/component_state.hpp"

namespace holdfast::detail {
namespace {

std::string place_of(const Happening& happening) {
  return happening.component != nullptr ? happening.component->name() : std::string{};
}

/// "2 of tugs (no. 1, 3)", or "crew.Ann". A long list of units would drown the line.
std::string claim_of(const Happening& happening) {
  constexpr std::size_t most_units = 8;
  if (as_unit(happening.component) != nullptr) return place_of(happening);
  std::string claim = fmt::format("{:.12g} of {}", happening.amount, place_of(happening));
  const auto* units = happening.units;
  if (units == nullptr || units->empty() || units->size() > most_units) return claim;
  return fmt::format("{} (no. {})", claim, fmt::join(*units, ", "));
}

std::string with_prefix(std::string_view prefix, std::string_view text) {
  return text.empty() ? std::string{} : fmt::format("{}{}", prefix, text);
}

std::string motion_text(const Motion& motion, double time, const TimeStyle& style) {
  if (motion.from.empty()) return "leaves the map";
  if (motion.to.empty()) return fmt::format("stands at {}", motion.from);
  if (motion.until <= motion.since.value_or(time) || motion.start == motion.end)
    return fmt::format("stands between {} and {}", motion.from, motion.to);
  return fmt::format("moves from {} to {} until {}", motion.from, motion.to, style.later(motion.until, time));
}

}  // namespace

std::string action_text(const Happening& happening, const TimeStyle& style) {
  const std::string until = happening.until ? style.later(*happening.until, happening.time) : "";
  const std::string_view text = happening.text;
  switch (happening.action) {
    case Action::created:
      return happening.process != nullptr && happening.process->status() == Status::passive
                 ? "is created, passive"
                 : "is created";
    case Action::activated:
      return happening.until == happening.time ? "is activated" : "is scheduled for " + until;
    case Action::canceled:
      return "is made passive";
    case Action::runs:
      return "runs";
    case Action::holds:
      return "holds until " + until;
    case Action::passivates:
      return "passivates" + with_prefix(" in ", text) + with_prefix(", at most until ", until);
    case Action::waits:
      return fmt::format("waits for {}{}", text, with_prefix(", at most until ", until));
    case Action::expires:
      return "reaches its deadline";
    case Action::interrupted:
      return "is interrupted" + with_prefix(" by ", text);
    case Action::killed:
      return "is killed";
    case Action::ends:
      return "ends";
    case Action::event:
      return "happens";
    case Action::event_ends:
      return "is over";
    case Action::acquires:
      return "acquires " + claim_of(happening);
    case Action::releases:
      return "releases " + claim_of(happening);
    case Action::preempted:
      return "is displaced from " + claim_of(happening);
    case Action::balks:
      return "finds no room in the queue of " + place_of(happening);
    case Action::puts:
      return fmt::format("puts {:.12g} into {}", happening.amount, place_of(happening));
    case Action::gets:
      return fmt::format("gets {:.12g} from {}", happening.amount, place_of(happening));
    case Action::changed:
      return place_of(happening) + " changes";
    case Action::note:
      return std::string{text};
    case Action::clock_moved:
      return "the clock moves";
    case Action::statistics_reset:
      return "the statistics are reset";
    case Action::shutdown:
      return "the simulation shuts down";
    case Action::moves:
      return happening.motion != nullptr ? motion_text(*happening.motion, happening.time, style) : "moves";
  }
  return {};
}

std::string actor_name(const Happening& happening) {
  if (happening.process != nullptr) return happening.process->name();
  if (happening.motion != nullptr) return std::string{happening.motion->name};
  if (happening.action != Action::event && happening.action != Action::event_ends) return {};
  return std::string{happening.text.empty() ? "an event" : happening.text};
}

bool ends_wait(Action action) noexcept {
  return action == Action::runs || action == Action::expires || action == Action::interrupted ||
         action == Action::killed || action == Action::ends;
}

std::optional<Narrator::Line> Narrator::tell(const Happening& happening, const TimeStyle& style,
                                             bool wanted) {
  const Action action = happening.action;
  if (action == Action::moves) return {};  // only a picture; a belt that stops tells of each of its items
  const std::uint64_t id = happening.process != nullptr ? happening.process->id() : 0;
  const bool spawned = action == Action::activated && id == newborn_;
  newborn_ = action == Action::created && happening.process->status() != Status::passive ? id : 0;
  if (action == Action::waits) waits_[id] = {happening.time, place_of(happening)};
  if (action == Action::shutdown) waits_.clear();

  if (const auto wait = ends_wait(action) ? waits_.extract(id) : decltype(waits_)::node_type{}) {
    if (!wanted) return {};
    const std::string deed = action == Action::runs ? "goes on" : action_text(happening, style);
    const double length = happening.time - wait.mapped().since;
    return Line{actor_name(happening), fmt::format("{} after waiting {}", deed, style.number(length)),
                wait.mapped().where};
  }
  const bool silent = action == Action::runs || action == Action::event_ends || action == Action::changed ||
                      action == Action::clock_moved || action == Action::shutdown;
  if (!wanted || silent || spawned) return {};
  return Line{actor_name(happening), action_text(happening, style), place_of(happening)};
}

}  // namespace holdfast::detail
