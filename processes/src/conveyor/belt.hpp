#pragma once

#include <cstddef>
#include <cstdint>
#include <holdfast/kernel/simulation.hpp>
#include <holdfast/processes/conveyor.hpp>
#include <holdfast/stats/time_average.hpp>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include "drawing.hpp"
#include "drive.hpp"
#include "track.hpp"

namespace holdfast {

/// Is on its belt as long as it exists.
struct Conveyor::Item {
  explicit Item(std::shared_ptr<Belt> its_belt);
  Item(const Item&) = delete;
  Item& operator=(const Item&) = delete;
  ~Item();

  std::shared_ptr<Belt> belt;
  Stay stay;
  std::uint64_t number = 0;
  double earliest = 0;   // when it is at the end if nothing delays it
  Ref<> process;         // the one that will take it off, if that is known
  bool awaited = false;  // that process is in `reach_end`
  bool to_wake = false;  // and waits there at the belt's `end_`
};

/// A conveyor's state. One event at a time is pending: for the first item's arrival, or for the entry to
/// clear.
///
/// Processes wait at two resources, `entry` and `end_`, which the belt keeps claimed while they must wait. It
/// hands these claims to the process that holds everything up. That is how diagnoses name the cause of a jam,
/// and how the search for deadlocks follows a circle through it.
class Conveyor::Belt : public std::enable_shared_from_this<Belt> {
 public:
  Belt(Conveyor& conveyor, const ConveyorOptions& options);

  // riding.cpp: what the processes do
  /// Gives null at the deadline.
  std::shared_ptr<Item> board(double length, Within deadline);
  bool reach_end(Item& item, Within deadline);
  void remove(Item& item) noexcept;
  /// The item's `Ride` has been moved, perhaps to another process.
  void disown(Item& item) noexcept;

  // belt.cpp: what the belt does
  /// Call before any change, and `settle` after it.
  void advance() { advance_to(now()); }
  /// Settles after a change of the drive.
  void follow_drive();
  double position(const Item& item) const;
  void reset_statistics();
  void report(FigureWriter& writer) const;
  std::optional<double> occupancy() const { return occupancy_.mean(now()); }
  std::optional<double> blocked() const;
  std::size_t size() const noexcept { return items_.size(); }
  bool waits_for_motor() const { return drive && drive->waiter(); }

  Conveyor* owner;  // null once it is gone
  TimeWeighted count;
  Tally stay;
  Resource entry;
  std::shared_ptr<Drive> drive;  // null if it has no motor

 private:
  class Awaiting;

  void check_caller(Within deadline) const;

  Simulation& simulation() const { return entry.simulation(); }
  double now() const { return simulation().now(); }
  bool runs() const noexcept { return !drive || drive->runs(); }
  bool is_at_end(const Item& item) const;
  void advance_to(double time);
  void settle();
  void plan();
  void hand_over_claims();
  void account();
  double present_block() const;

  ConveyorOptions options_;
  std::string name_;
  conveying::Track track_;
  conveying::Drawing drawing_;
  double track_time_;  // ahead of the clock if that has a resolution, and has rounded an event down
  std::map<std::uint64_t, Item*> items_;
  std::uint64_t boarded_ = 0;
  std::size_t awaited_for_good_ = 0;  // items whose process is in `reach_end` with no deadline
  std::size_t delayed_ = 0;           // processes that wait at `end_`
  Event next_;
  double next_time_ = 0;

  Resource end_;
  Claim entry_claim_;
  Claim end_claim_;

  Drive::Belts::iterator place_at_drive_;  // while it has items

  TimeAverage occupancy_;
  double blocked_time_ = 0;
  std::optional<double> blocked_since_;
};

}  // namespace holdfast
