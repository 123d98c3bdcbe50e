#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cmath>
#include "study/execution/progress.hpp"
#include "system/descriptor.hpp"

namespace holdfast::detail {
namespace {

constexpr std::string_view erase_to_end = "\x1b[K";

std::string show_seconds(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", std::ceil(seconds));
  if (seconds < 100 * 60) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

bool ProgressBar::can_show() { return ::isatty(STDERR_FILENO) != 0; }

ProgressBar::~ProgressBar() {
  if (shown_) write_all(STDERR_FILENO, fmt::format("\r{}", erase_to_end));
}

std::string ProgressBar::line(std::uint64_t done, std::uint64_t total, double seconds) const {
  constexpr std::uint64_t width = 20;
  auto text = fmt::format("[{:<{}}] {} of {}{} runs", std::string(done * width / total, '#'), width, done,
                          open_ended_ ? "at most " : "", total);
  if (done == done_before_) return text;
  const double left = seconds * static_cast<double>(total - done) / static_cast<double>(done - done_before_);
  return fmt::format("{}, {} {} left", text, open_ended_ ? "up to" : "about", show_seconds(left));
}

void ProgressBar::show(std::uint64_t done, std::uint64_t total) {
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start_;
  auto text = line(done, total, elapsed.count());
  // A line that wraps cannot be overwritten.
  winsize window{};
  if (::ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 && text.size() >= window.ws_col) {
    text.resize(window.ws_col - 1U);
  }
  write_all(STDERR_FILENO, fmt::format("\r{}{}", text, erase_to_end));
  shown_ = true;
}

}  // namespace holdfast::detail
