#pragma once

#include <holdfast/sync/measured.hpp>
#include <string>
#include <unordered_map>
#include <vector>
#include "study/replication/record.hpp"

namespace holdfast::detail {

/// Follows a run's means over windows of time. It only reads the running figures, and takes a window's share
/// as the difference of two readings, so the run's own statistics are as they would be without it.
class WindowMeans {
 public:
  /// Sets up the cuts that the plan wants of this replication.
  WindowMeans(const Plan& plan, std::uint64_t replication);

  /// Hands one cut over to a follower of its own, which may read other figures. Call it before any reading.
  WindowMeans split_off(Cut cut);

  /// When the next reading is due; infinity if none is.
  double next_time() const noexcept;
  /// Credits the windows now open with all since the last reading, and closes those that end at `time`.
  void read(const std::vector<Figure>& figures, double time);
  /// Call it after a reading, when the statistics have been reset.
  void note_reset();
  /// Moves the tracks of `figures`, which are the record's fields from `first_field` on, to the record.
  void finish(const std::vector<Figure>& figures, std::size_t first_field, Record& record);

  bool idle() const noexcept;

 private:
  struct Windows {
    double start = 0;
    std::size_t count = 0;
    std::size_t open = 0;
  };
  struct Followed {
    double sum = 0;  // at the last reading
    double weight = 0;
    std::array<Track, cut_count> tracks;
  };

  double end_of_open(const Windows& windows) const noexcept;
  void credit(const Figure& figure, double time);

  double until_;
  double warmup_;
  std::array<Windows, cut_count> cuts_;
  std::unordered_map<std::string, Followed> followed_;
};

}  // namespace holdfast::detail
