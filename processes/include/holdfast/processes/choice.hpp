#pragma once

#include <holdfast/kernel/wait_until.hpp>
#include <holdfast/processes/callback.hpp>
#include <initializer_list>
#include <string_view>

namespace holdfast {

/// One of the things that a process may do next.
struct Choice {
  std::string_view name;            ///< shows in traces
  Callback<bool()> condition = {};  ///< a predicate; without one the choice is always open
  Callback<double()> worth = {};    ///< a number or a callable; by default 0
  Callback<void()> action = {};     ///< runs in the caller, and may block
};

/// Blocks until a choice is open, and does the action of the open one that is worth most; of equals, the
/// first. Throws `Error` if there are no choices, or a worth is NaN.
void choose(std::initializer_list<Choice> choices);
/// Likewise, but does nothing and gives false if none was open by the deadline.
bool choose(std::initializer_list<Choice> choices, Within deadline);

/// The same, for conditions that a tracked `wait_until` could take. With many agents this is far faster.
void choose(Tracked, std::initializer_list<Choice> choices);
/// Likewise, with a deadline.
bool choose(Tracked, std::initializer_list<Choice> choices, Within deadline);

}  // namespace holdfast
