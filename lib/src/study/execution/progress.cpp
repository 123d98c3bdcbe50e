#include "study/execution/progress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include "system/descriptors.hpp"

namespace holdfast::detail {
namespace {

constexpr std::string_view erase_to_end = "\x1b[K";

std::string show_seconds(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", std::ceil(seconds));
  if (seconds < 100 * 60) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

std::string progress_line(const Progress& progress, double seconds) {
  constexpr std::uint64_t width = 20;
  const auto [done, total, stored, open_ended] = progress;
  auto text = fmt::format("[{:<{}}] {} of {}{} runs",
                          std::string(done * width / std::max<std::uint64_t>(total, 1), '#'), width, done,
                          open_ended ? "at most " : "", total);
  if (done <= stored) return text;
  const double left = seconds * static_cast<double>(total - done) / static_cast<double>(done - stored);
  return fmt::format("{}, {} {} left", text, open_ended ? "up to" : "about", show_seconds(left));
}

bool ProgressBar::can_show() { return system::is_terminal(system::standard_error); }

ProgressBar::~ProgressBar() {
  if (shown_) system::write_all(system::standard_error, fmt::format("\r{}", erase_to_end));
}

void ProgressBar::show(const Progress& progress) {
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  auto text = progress_line(progress, elapsed.count());
  // A line that wraps cannot be overwritten.
  if (const auto width = system::terminal_width(system::standard_error))
    text.resize(std::min(text.size(), *width - 1));
  system::write_all(system::standard_error, fmt::format("\r{}{}", text, erase_to_end));
  shown_ = true;
}

}  // namespace holdfast::detail
