#pragma once

#include <optional>
#include <vector>
#include "study/replication/window_means.hpp"

namespace holdfast::detail {

/// Reads a run's figures where its windows of time end. A warm-up is found from hundreds of readings, so in a
/// large model these take in only the objects that decide it.
class RunWindows {
 public:
  /// Call it when the model is built. `buffer` takes the readings.
  RunWindows(const Plan& plan, std::uint64_t replication, Simulation& sim, std::vector<Figure>& buffer);

  /// When the next window ends; infinity if none does.
  double next_time() const noexcept;
  /// Takes the readings that are due at the simulation's time.
  void read_due();
  /// Takes a reading for every window, as is needed before a reset and at the end.
  void read_all();
  /// Call it after `read_all`, when the statistics have been reset.
  void note_reset();
  /// As `WindowMeans::finish`.
  void finish(const std::vector<Figure>& figures, std::size_t first_field, Record& record);

  /// Whether the warm-up is judged by some of the objects only, for want of a headline.
  bool sampled() const noexcept { return sampled_; }

 private:
  void read_every_object();
  void read_chosen_objects();
  void choose();

  const Plan& plan_;
  Simulation& sim_;
  std::vector<Figure>& buffer_;
  WindowMeans means_;
  std::optional<WindowMeans> means_of_chosen_;
  std::vector<Component*> objects_;  // all that there were at the last choice
  std::vector<Component*> chosen_;
  bool sampled_ = false;
};

}  // namespace holdfast::detail
