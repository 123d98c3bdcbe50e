#pragma once

#include <cstddef>
#include <functional>
#include <holdfast/kernel/simulation.hpp>
#include <holdfast/processes/cycle.hpp>
#include <holdfast/sync/attempt.hpp>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast {

class Table;
/// \cond
namespace movement {
class Ways;
}  // namespace movement
/// \endcond

/// Which ways a link may be passed.
enum class Traffic {
  two_way,    ///< both ways at once
  one_way,    ///< only from its `from` to its `to`
  in_turn,    ///< one way at a time, in order of arrival
  in_convoy,  ///< one way at a time, but one may follow others that go its way, past those that wait
  /// An entry of a table of distances, which is never joined to others to make a route. It also serves for
  /// the way back, unless that has an entry of its own.
  direct,
};

/// Where something is on a network. At a place, both `from` and `to` name that place.
struct Position {
  std::string from;              ///< the place that it last left
  std::string to;                ///< the other end of its link
  double share = 0;              ///< how much of the link is behind it, from 0 to below 1
  std::optional<double> x = {};  ///< on the straight line between the two, if places have coordinates
  std::optional<double> y = {};  ///< likewise
};

/// Named places and the links between them. A route is the shortest by length, whatever the speeds and the
/// traffic. Where routes tie, it leaves each place by the link that was listed first.
///
/// A link that has a capacity or a window, or is one way at a time, reports LINK.wait, LINK.queue_length,
/// LINK.entries and LINK.utilization.
class Network {
 public:
  /// A way between two places, as in `{"sea", "basin", 6, hf::Traffic::in_turn}`.
  struct Link {
    std::string from;                    ///< a place
    std::string to;                      ///< another
    double length = 0;                   ///< above 0; only a direct distance may be 0
    Traffic traffic = Traffic::two_way;  ///< which ways it may be passed
    std::optional<int> capacity = {};    ///< how many may be on it, in both directions together
    std::optional<double> speed = {};    ///< nobody goes faster on it
    std::string name = {};               ///< for figures and explanations; by default "FROM-TO"
  };

  /// Where a place is on the map. Coordinates have no effect on lengths.
  struct Place {
    std::string name;  ///< as the links spell it
    double x = 0;      ///< to the right
    double y = 0;      ///< upward
  };

  /// The places are those that the links name. If `places` are given, they must include all of those. Throws
  /// `Error` at a bad length, speed or capacity, at a link or a place that is given twice, at names that
  /// differ only in case or spaces, and if only some links are direct.
  Network(Simulation& simulation, std::string name, const std::vector<Link>& links,
          const std::vector<Place>& places = {});
  Network(const Network&) = delete;
  Network& operator=(const Network&) = delete;
  ~Network() = default;

  /// The direct links of a square table, which has a row for each place of departure. Throws `Error` unless
  /// it has a row and a column for each of `places`, and zeros on its diagonal.
  static std::vector<Link> distances(const std::vector<std::string>& places,
                                     const std::vector<std::vector<double>>& rows);

  /// Lets the link between two places be entered, from either end, only while `window` is on. A passage that
  /// has begun is finished. Throws `Error` if there is no such link, or if it has a window already.
  void set_window(std::string_view from, std::string_view to, const Ref<Cycle>& window);

  /// The length of the route. Throws `Error` at an unknown place, or if there is no route.
  double distance(std::string_view from, std::string_view to) const;
  /// The places of the route, with both ends. Throws likewise.
  std::vector<std::string> route(std::string_view from, std::string_view to) const;

 private:
  friend class Fleet;
  friend class Traveler;
  friend std::vector<Link> read_links(const Table& table);
  friend std::vector<Link> read_distances(const Table& table);
  friend std::vector<Place> read_places(const Table& table);
  struct Reading;

  /// Throws, given the index of what is wrong, its member and the cause.
  using Refusal = std::function<void(std::size_t, std::string_view, const std::string&)>;
  static void check(const std::vector<Link>& links, const Refusal& refuse);
  static void check(const std::vector<Place>& places, const Refusal& refuse);

  std::shared_ptr<movement::Ways> ways_;  // shared, as those that travel may be unwound after this is gone
};

/// Something that moves on a network under its own power, such as a ship. It is usually a local variable of
/// the process that it stands for, and is on the map for as long as it exists.
class Traveler {
 public:
  /// Stands at `place`. It goes at `speed`, or at a link's if that is lower or it has none. Throws `Error` at
  /// an unknown place, or a speed that is not positive and finite.
  Traveler(Network& network, std::string_view place, std::optional<double> speed = {});
  Traveler(const Traveler&) = delete;
  Traveler& operator=(const Traveler&) = delete;
  ~Traveler() = default;

  /// Blocks until it has come to `place`. While it waits for a link, it keeps the one that it is on. If the
  /// process is interrupted, it stops where it is and gives up its link, and `time_left()` is the time that
  /// the rest would take with no waits. Throws `Error` at an unknown place, if there is no route, if neither
  /// it nor a link has a speed, or if it is under way already.
  void travel_to(std::string_view place);
  /// Likewise, but stops where it is, and gives `Verdict::expired`, if the deadline comes first.
  [[nodiscard]] Verdict travel_to(std::string_view place, Within deadline);

  /// Sets its speed for the travels that begin from now on. Throws `Error` unless it is positive and finite.
  void set_speed(double speed);
  /// Where it is now. This changes with the clock, so a tracked predicate cannot read it.
  Position position() const;

 private:
  class Body;

  std::shared_ptr<Body> body_;
  std::optional<double> speed_;
};

}  // namespace holdfast
