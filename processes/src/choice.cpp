#include <holdfast/processes/choice.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <holdfast/kernel/observer.hpp>
#include <utility>

namespace holdfast {
namespace {

bool is_open(const Choice& choice) { return choice.condition.empty() || choice.condition(); }

const Choice& best_open(std::initializer_list<Choice> choices) {
  const Choice* best = nullptr;
  double most = 0;
  for (const Choice& choice : choices) {
    if (!is_open(choice)) continue;
    const double worth = choice.worth.empty() ? 0 : choice.worth();
    if (std::isnan(worth))
      throw Error{fmt::format("the worth of the choice \"{}\" is not a number", choice.name)};
    if (best != nullptr && worth <= most) continue;
    best = &choice;
    most = worth;
  }
  if (best == nullptr)
    throw Error{"the condition of a choice changed by itself; conditions may only read the model"};
  return *best;
}

/// `tracking` is `tracked`, or nothing.
template <class... Tracking>
bool choose_among(std::initializer_list<Choice> choices, Within deadline, Tracking... tracking) {
  if (choices.size() == 0) throw Error{"choose was given nothing to choose from"};
  const auto any_open = [&] { return std::ranges::any_of(choices, is_open); };
  if (!wait_until(tracking..., described("something to do", any_open), deadline)) return false;
  const Choice& choice = best_open(choices);
  holdfast::note("chooses {}", choice.name);
  if (!choice.action.empty()) choice.action();
  return true;
}

}  // namespace

void choose(std::initializer_list<Choice> choices) { choose(choices, within(HUGE_VAL)); }

bool choose(std::initializer_list<Choice> choices, Within deadline) {
  return choose_among(choices, deadline);
}

void choose(Tracked, std::initializer_list<Choice> choices) { choose(tracked, choices, within(HUGE_VAL)); }

bool choose(Tracked, std::initializer_list<Choice> choices, Within deadline) {
  return choose_among(choices, deadline, tracked);
}

}  // namespace holdfast
