#include "trace/narration.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <holdfast/kernel/component.hpp>
#include <holdfast/kernel/process.hpp>

namespace holdfast::detail::watch {
namespace {

std::string place_of(const Happening& happening) {
  return happening.component != nullptr ? happening.component->name() : std::string{};
}

/// "2 of tugs (no. 1, 3)". A long list of units would drown the line.
std::string claim_of(const Happening& happening) {
  constexpr std::size_t most_units = 8;
  std::string claim = fmt::format("{:.12g} of {}", happening.amount, place_of(happening));
  const auto* units = happening.units;
  if (units == nullptr || units->empty() || units->size() > most_units) return claim;
  return fmt::format("{} (no. {})", claim, fmt::join(*units, ", "));
}

std::string with_prefix(std::string_view prefix, std::string_view text) {
  return text.empty() ? std::string{} : fmt::format("{}{}", prefix, text);
}

}  // namespace

std::string deed_of(const Happening& happening, int decimals) {
  const std::string until = happening.until ? fmt::format("{:.{}f}", *happening.until, decimals) : "";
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
  }
  return {};
}

std::string doer_of(const Happening& happening) {
  if (happening.process != nullptr) return happening.process->name();
  if (happening.action != Action::event && happening.action != Action::event_ends) return {};
  return std::string{happening.text.empty() ? "an event" : happening.text};
}

bool ends_wait(Action action) noexcept {
  return action == Action::runs || action == Action::expires || action == Action::interrupted ||
         action == Action::killed || action == Action::ends;
}

int checked_decimals(int decimals) {
  if (decimals >= 0 && decimals <= 17) return decimals;
  throw Error{fmt::format("times cannot be shown with {} decimals; give 0 to 17", decimals)};
}

double checked_scale(double scale) {
  if (scale > 0 && std::isfinite(scale)) return scale;
  throw Error{fmt::format("a timeline cannot have a scale of {}; give a number above 0", scale)};
}

int decimals_for_run(double length) noexcept {
  if (!(length > 0 && std::isfinite(length))) return 2;
  return std::clamp(3 - static_cast<int>(std::floor(std::log10(length))), 2, 17);
}

std::optional<Narrator::Line> Narrator::tell(const Happening& happening, bool wanted) {
  const Action action = happening.action;
  const std::uint64_t id = happening.process != nullptr ? happening.process->id() : 0;
  const bool spawned = action == Action::activated && id == newborn_;
  newborn_ = action == Action::created && happening.process->status() != Status::passive ? id : 0;
  if (action == Action::waits) waits_[id] = {happening.time, place_of(happening)};
  if (action == Action::shutdown) waits_.clear();

  if (const auto wait = ends_wait(action) ? waits_.extract(id) : decltype(waits_)::node_type{}) {
    if (!wanted) return {};
    const std::string deed = action == Action::runs ? "goes on" : deed_of(happening, decimals_);
    const double length = happening.time - wait.mapped().since;
    return Line{doer_of(happening), fmt::format("{} after waiting {:.{}f}", deed, length, decimals_),
                wait.mapped().where};
  }
  const bool silent = action == Action::runs || action == Action::event_ends || action == Action::changed ||
                      action == Action::clock_moved || action == Action::shutdown;
  if (!wanted || silent || spawned) return {};
  return Line{doer_of(happening), deed_of(happening, decimals_), place_of(happening)};
}

}  // namespace holdfast::detail::watch
