#pragma once

#include <chrono>
#include <cstdint>
#include <string>

namespace holdfast::detail {

/// How far a study is, in runs.
struct Progress {
  std::uint64_t done = 0;
  std::uint64_t total = 0;
  std::uint64_t stored = 0;  ///< those of `done` that came from a checkpoint, and say nothing about the speed
  bool open_ended = false;   ///< the total is a cap
};

/// What the bar says after `seconds`.
std::string progress_line(const Progress& progress, double seconds);

/// A bar on standard error, if that is a terminal.
class ProgressBar {
 public:
  ProgressBar() = default;
  ProgressBar(const ProgressBar&) = delete;
  /// Erases the bar.
  ~ProgressBar();

  static bool can_show();
  void show(const Progress& progress);

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  bool shown_ = false;
};

}  // namespace holdfast::detail
