#pragma once

#include <exception>
#include <string>
#include <string_view>

namespace holdfast {

class Error;

namespace detail {
/// Puts `place` ("Ship 3 at time 12") in front of the message, unless it already has a place.
void locate(Error& error, std::string_view place);
}  // namespace detail

/// The base of what the library throws at misuse and bad input. `what()` gives the cause and the mend,
/// and the process and the time if the error arose in a run.
class Error : public std::exception {
 public:
  /// `message` should give the cause and the mend.
  explicit Error(std::string message);

  /// The message, after the process and the time if those are known.
  const char* what() const noexcept override;

 private:
  friend void detail::locate(Error& error, std::string_view place);

  std::string message_;
  bool located_ = false;
};

}  // namespace holdfast
