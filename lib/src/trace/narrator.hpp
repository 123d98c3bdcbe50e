#pragma once

#include <cstdint>
#include <holdfast/kernel/observer.hpp>
#include <optional>
#include <string>
#include <unordered_map>
#include "trace/time_text.hpp"

namespace holdfast::detail {

/// What the process does, to follow its name: "waits for 2 of tugs".
std::string action_text(const Happening& happening, const TimeStyle& style);
/// The name of the process or the event, if there is one.
std::string actor_name(const Happening& happening);
/// Whether it ends the wait of its process, if that has one.
bool ends_wait(Action action) noexcept;

/// Turns happenings into the lines of a trace: leaves out those that say nothing new, and times the waits.
class Narrator {
 public:
  struct Line {
    std::string who;
    std::string what;
    std::string where;  ///< the component that it concerns, if any
  };

  /// Must be given every happening. Gives no line, and so costs little, unless `wanted`.
  std::optional<Line> tell(const Happening& happening, const TimeStyle& style, bool wanted);

 private:
  struct OpenWait {
    double since;
    std::string where;
  };

  std::unordered_map<std::uint64_t, OpenWait> waits_;  // by process
  std::uint64_t newborn_ = 0;                          // just spawned, so its activation is no news
};

}  // namespace holdfast::detail
