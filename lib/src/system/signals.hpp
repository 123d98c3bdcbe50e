#pragma once

#include <csignal>
#include <initializer_list>
#include <utility>
#include <vector>

namespace holdfast::detail::system {

/// Gives signals a handler while it lives. One that the program was started to ignore stays ignored.
class SignalHandlers {
 public:
  SignalHandlers(std::initializer_list<int> signals, void (*handler)(int));
  SignalHandlers(const SignalHandlers&) = delete;
  ~SignalHandlers();

 private:
  std::vector<std::pair<int, struct sigaction>> earlier_;
};

/// While it lives, SIGINT and SIGTERM (which a batch system sends at its time limit) only set a flag.
class InterruptCatcher {
 public:
  /// Throws `Error` if there is another.
  InterruptCatcher();
  ~InterruptCatcher();

  static bool caught() noexcept;

 private:
  SignalHandlers handlers_;
};

/// While it lives, a write to a closed pipe or past the limit on a file's size fails, and does not kill.
class WriteSignalsIgnored {
  SignalHandlers handlers_{{SIGPIPE, SIGXFSZ}, SIG_IGN};
};

/// While it lives, the signals that ask a program to end are kept from this thread, and come afterwards.
class EndingDeferred {
 public:
  EndingDeferred();
  EndingDeferred(const EndingDeferred&) = delete;
  ~EndingDeferred();

 private:
  sigset_t earlier_{};
};

}  // namespace holdfast::detail::system
