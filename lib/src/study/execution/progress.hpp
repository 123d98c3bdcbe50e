#pragma once

#include <chrono>
#include <cstdint>
#include <string>

namespace holdfast::detail {

/// A bar on standard error, if that is a terminal.
class ProgressBar {
 public:
  /// `done` runs came from a checkpoint, and say nothing about the speed. If `open_ended`, the total is a
  /// cap.
  ProgressBar(std::uint64_t done, bool open_ended) : done_before_{done}, open_ended_{open_ended} {}
  ProgressBar(const ProgressBar&) = delete;
  /// Erases the bar.
  ~ProgressBar();

  static bool can_show();
  void show(std::uint64_t done, std::uint64_t total);
  /// What the bar says after `seconds`.
  std::string line(std::uint64_t done, std::uint64_t total, double seconds) const;

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::uint64_t done_before_;
  bool open_ended_;
  bool shown_ = false;
};

}  // namespace holdfast::detail
