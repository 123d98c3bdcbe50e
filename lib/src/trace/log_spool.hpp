#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include "system/file.hpp"

namespace holdfast::detail {

/// The rows of one run's entity log, until it is that run's turn to be written. All but the last few are in a
/// file that has no name.
class LogSpool {
 public:
  /// Stands for a 1 that `forget` can turn into a 0. It is no byte of UTF-8, so no text has it.
  static constexpr char measured = '\xFF';

  /// `log` is the path that the rows are meant for.
  explicit LogSpool(std::string log) : log_{std::move(log)} {}

  /// Throws `Error` if there is no room.
  void append(std::string_view text);
  /// The rows so far belong to a warm-up.
  void forget() noexcept { forgotten_ = spilled_ + buffer_.size(); }
  /// Gives all the text, in pieces.
  void read(const std::function<void(std::string_view)>& take) const;

 private:
  system::File open_file() const;

  std::string log_;
  std::optional<system::File> file_;
  std::string buffer_;
  std::uint64_t spilled_ = 0;
  std::uint64_t forgotten_ = 0;
};

}  // namespace holdfast::detail
