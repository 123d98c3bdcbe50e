#pragma once

#include <fmt/format.h>

#include <holdfast/holdfast.hpp>
#include <string>
#include <utility>
#include <vector>

#include "../support/check.hpp"

namespace hf = holdfast;

namespace testing {

/// A simulation, and a log of what happened when: "a@0 b@2".
struct Scene {
  void say(std::string_view what) { log += fmt::format("{}{}@{}", log.empty() ? "" : " ", what, sim.now()); }

  /// A body or an event that only says `what`.
  auto saying(std::string_view what) {
    return [this, what] { say(what); };
  }

  /// Runs `body` as a process, to the end of the simulation.
  template <class Body>
  hf::Outcome play(Body body) {
    sim.spawn("lead", std::move(body));
    return sim.run();
  }

  /// Passes if the run throws an `Exception` that mentions all of `parts`.
  template <class Exception = hf::Error>
  auto run_fails(std::initializer_list<std::string_view> parts) {
    return refuses<Exception>([this] { sim.run(); }, parts);
  }

  std::string log;
  hf::Simulation sim;
};

/// Calls `action` at the end of its scope.
template <class Action>
class AtExit {
 public:
  explicit AtExit(Action action) : action_{std::move(action)} {}
  AtExit(const AtExit&) = delete;
  ~AtExit() { action_(); }

 private:
  Action action_;
};

/// The names on a chain: "a b c".
inline std::string names(const std::vector<hf::ChainEntry>& chain) {
  std::string text;
  for (const auto& entry : chain) text += (text.empty() ? "" : " ") + entry.name;
  return text;
}

}  // namespace testing
