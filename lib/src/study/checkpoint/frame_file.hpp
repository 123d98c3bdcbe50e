#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include "system/file.hpp"

namespace holdfast::detail {

/// The file of a checkpoint. It is only ever appended to, in frames that carry their length and a checksum,
/// so a kill at any moment spoils the last frame at most. Calls throw `Error` that names the file.
class FrameFile {
 public:
  struct Frame {
    std::string payload;
    std::uint64_t end = 0;  ///< where the next one starts
  };

  /// Opens and locks the file, or makes it with `header` as its first frame. One that is no checkpoint is
  /// refused and left as it is.
  FrameFile(std::string path, std::string_view header);

  /// The first frame.
  Frame header() const;
  /// The frame that starts at `offset`, unless it is short or spoiled.
  std::optional<Frame> read(std::uint64_t offset) const;
  /// Drops all from `offset` on.
  void cut(std::uint64_t offset);
  /// Drops all, and begins again with `header`.
  void restart(std::string_view header);

  static std::string frame_of(std::string_view payload);
  void append(std::string_view frames);
  void sync();

  /// Throws `Error` with a cause that reads on from the file's name.
  [[noreturn]] void refuse(std::string_view cause) const;

 private:
  template <class Action>
  auto attempt(std::string_view verb, const Action& action) const;
  std::string read_at(std::uint64_t offset, std::size_t size) const;

  std::string path_;
  std::optional<system::File> file_;
  std::uint64_t size_ = 0;  // before this sitting's records
};

}  // namespace holdfast::detail
