#pragma once

#include <array>
#include <csignal>

namespace holdfast::detail {

/// While it lives, SIGINT and SIGTERM (which a batch system sends at its time limit) only set a flag.
class InterruptCatcher {
 public:
  InterruptCatcher();
  InterruptCatcher(const InterruptCatcher&) = delete;
  /// Puts the earlier handlers back.
  ~InterruptCatcher();

  static bool caught() noexcept;

 private:
  static constexpr std::array<int, 2> signals{SIGINT, SIGTERM};
  std::array<struct sigaction, signals.size()> earlier_{};
};

}  // namespace holdfast::detail
