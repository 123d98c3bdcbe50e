#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace holdfast {

/// A file that is replaced in one step: readers see the old contents or all of the new, and if the program
/// ends before `commit`, nothing is left behind. The file keeps its owner, permissions and other names. Where
/// a rename cannot do that, as for a mounted file, the finished text is copied over the old.
///
/// The path "-" means standard output. That, any other name for an open descriptor (such as /dev/stdout), a
/// pipe or a device is written directly. Every call throws `Error`, with the path and the cause, if the
/// system refuses it, as on a full disk.
class OutputFile {
 public:
  /// Throws `Error` if the file could not be written. The old one is not touched yet.
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  /// Without `commit`, leaves the old file as it was.
  ~OutputFile();

  /// Appends, through a buffer.
  void write(std::string_view text);
  /// Puts what was written on the disk and in the old file's place.
  void commit();

  /// Throws now what the constructor would throw later, so that a long run does not end at a mistyped folder.
  static void check(const std::string& path);

 private:
  struct Open;

  std::string path_;
  std::unique_ptr<Open> open_;  // null after the commit, or a failure
};

/// Replaces the file at `path` with `text`, as `OutputFile` does.
void write_file(const std::string& path, std::string_view text);

}  // namespace holdfast
