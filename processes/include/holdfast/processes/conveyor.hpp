#pragma once

#include <cstddef>
#include <holdfast/sync/measures.hpp>
#include <holdfast/sync/resource.hpp>
#include <memory>
#include <optional>
#include <string>

namespace holdfast {

class Ride;

/// What a `Conveyor` takes.
struct ConveyorOptions {
  double length = 0;  ///< must be given, in the unit of the items' lengths
  double speed = 0;   ///< must be given, as a length in a unit of time
  /// Whether items close up behind one that stands at the end. If not, that item stops the whole belt.
  bool accumulating = true;
  /// If given, the belt takes one unit of it while it has items, and stands while it cannot have one. So
  /// shifts, stops and failures of this resource stop the belt. Belts that have the same motor share that
  /// unit. It must last as long as the run.
  Resource* motor = nullptr;
  std::string from = {};  ///< the place on the map at which it begins
  std::string to = {};    ///< and that at which it ends
};

/// A belt that carries items of any lengths, in the order in which they got on. An item gets on, front first,
/// once the item before it has cleared the entry, unless the items on the belt already add up to its length.
/// It is at the end when its front is, and is taken off in no time.
///
/// Its figures are NAME.items, NAME.occupancy, NAME.blocked, NAME.stay, and those of the resource NAME.entry.
/// Tracked predicates may read its getters.
class Conveyor : public Measured {
 public:
  /// Throws `Error` unless the length and the speed are above 0, and if only one of the places is given.
  Conveyor(Simulation& simulation, std::string name, const ConveyorOptions& options);
  ~Conveyor() override;

  /// Blocks until an item of that `length` has got on and reached the end. It stays there as long as the
  /// result is kept, and so is taken off at once if that is dropped. An interrupt takes it off where it is.
  /// Throws `Error` unless `length` is above 0 and at most that of the belt.
  Ride ride(double length = 1);
  /// Likewise, but takes the item off where it is, or out of the queue, if the deadline comes first.
  Attempt<Ride> ride(double length, Within deadline);

  /// Blocks only until the item has got on. It then moves whatever the caller does. Throws as `ride` does.
  [[nodiscard]] Ride board(double length = 1);
  /// Likewise, but leaves the queue if the deadline comes first.
  Attempt<Ride> board(double length, Within deadline);

  /// How many items are on it.
  std::size_t size() const;
  /// Has the queue of those who wait to get on. It is in use while nobody can.
  const Resource& entry() const noexcept;
  /// The times from getting on to being taken off at the end.
  const Tally& stay() const noexcept;
  /// The lengths of its items as a share of its own, on average. Empty until time has passed.
  std::optional<double> occupancy() const;
  /// The share of the time in which an item stood at the end. Empty until time has passed.
  std::optional<double> blocked() const;

  /// Also leaves out the figures of its items, its stay and its entry.
  void leave_out_of_report() override;
  /// Starts its statistics afresh, and keeps its items.
  void reset_statistics() override;
  /// Writes its statistics as figures.
  void report(FigureWriter& writer) const override;
  /// How many items are on it, and a capacity of 0 while it waits for its motor.
  Load load() const override;

 private:
  friend class Ride;
  class Belt;
  class Drive;
  struct Item;

  std::shared_ptr<Belt> belt_;  // shared, as the processes that ride may be unwound after this is gone
};

/// An item on a conveyor. The item is taken off, wherever it is, when this is destroyed. It can be moved to
/// another process.
class Ride {
 public:
  /// Has no item.
  Ride() = default;
  /// For the conveyor alone.
  explicit Ride(std::shared_ptr<Conveyor::Item> item) noexcept;
  /// Leaves `other` with no item.
  Ride(Ride&& other) noexcept;
  /// Takes off the item that this had before.
  Ride& operator=(Ride&& other) noexcept;
  ~Ride() = default;

  /// Blocks until the item is at the end, where it stays. After an interrupt it is still on the belt. Throws
  /// `Error` if there is no item, or if another process waits for it.
  void reach_end();
  /// Likewise, but gives false if the deadline came first. The item then rides on.
  [[nodiscard]] bool reach_end(Within deadline);

  /// Takes the item off, wherever it is, if there still is one. Does not stop the caller. Throws `Error` if a
  /// process waits for it to reach the end.
  void leave();

  /// How far its front is from the entry. Takes a look at each item ahead. Throws `Error` if there is no
  /// item.
  double position() const;

 private:
  const std::shared_ptr<Conveyor::Item>& item(const char* call) const;

  std::shared_ptr<Conveyor::Item> item_;
};

}  // namespace holdfast
