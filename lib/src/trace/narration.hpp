#pragma once

#include <cstdint>
#include <holdfast/kernel/observer.hpp>
#include <optional>
#include <string>
#include <unordered_map>

namespace holdfast::detail::watch {

/// What the process does, to follow its name: "waits for 2 of tugs".
std::string deed_of(const Happening& happening, int decimals);
/// The name of the process or the event, if there is one.
std::string doer_of(const Happening& happening);
/// Whether it ends the wait of its process, if that has one.
bool ends_wait(Action action) noexcept;
/// Throws `Error` unless it is from 0 to 17.
int checked_decimals(int decimals);
/// Of a timeline. Throws `Error` unless it is finite and above 0.
double checked_scale(double scale);
/// Enough decimals to tell apart the times in a run of that length.
int decimals_for_run(double length) noexcept;

/// Turns happenings into the lines of a trace: leaves out those that say nothing new, and times the waits.
class Narrator {
 public:
  struct Line {
    std::string who;
    std::string what;
    std::string where;  ///< the component that it concerns, if any
  };

  explicit Narrator(int decimals) : decimals_{decimals} {}

  /// Must be given every happening. Gives no line, and so costs little, unless `wanted`.
  std::optional<Line> tell(const Happening& happening, bool wanted);

 private:
  struct OpenWait {
    double since;
    std::string where;
  };

  int decimals_;
  std::unordered_map<std::uint64_t, OpenWait> waits_;  // by process
  std::uint64_t newborn_ = 0;                          // just spawned, so its activation is no news
};

}  // namespace holdfast::detail::watch
