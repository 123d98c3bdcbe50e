#pragma once

#include <cstddef>
#include <cstdint>
#include <holdfast/kernel/map.hpp>
#include <optional>
#include <string>
#include <unordered_map>
#include <variant>
#include <vector>

namespace holdfast::detail {

/// Something that is shown on the map, from its coming to its leaving.
struct Mover {
  std::string name;
  std::string kind;
};

/// A `Motion` that owns its texts. It holds from `since` until the mover's next leg.
struct Leg {
  double since = 0;
  double until = 0;  ///< `since` if it does not move
  std::string from{};
  std::string to{};
  std::string load{};
  double start = 0;
  double end = 0;
  double length = 0;
  std::size_t mover = 0;

  /// Drops what lies before `time`.
  void begin_at(double time) noexcept;
};

/// Keeps the legs of all that moves on the map from a time on. Of earlier times it keeps only who is where.
class MotionLog {
 public:
  static constexpr std::size_t most_present = 5000;

  explicit MotionLog(double from) : from_{from} {}

  void add(const Motion& motion, double now);
  /// The process leaves the map, if it is on it.
  void remove(const Process& process, double now);
  /// Keeps the legs that have begun by `time`, and puts all in order of time.
  void finish(double time);

  std::vector<Mover> movers;
  std::vector<Leg> legs;
  bool complete = true;  ///< false if more than `most_present` were on the map at once

 private:
  /// A process's id, or another thing's name.
  using Key = std::variant<std::uint64_t, std::string>;

  struct Present {
    Mover mover;
    std::optional<std::size_t> number{};  // in `movers`, once a leg of it is kept
    std::vector<Leg> plan{};              // the leg that it is on and those to come
  };

  /// Keeps the legs that are over. True if it has left the map.
  bool settle(Present& present, double now);
  void keep(Present& present, Leg leg);
  bool has_room(double now);

  double from_;
  std::unordered_map<Key, Present> present_;
  std::size_t refusals_ = 0;
};

}  // namespace holdfast::detail
