#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

namespace holdfast::detail::system {

/// An open file, for what the standard library cannot do with one. Calls throw `std::system_error`.
class File {
 public:
  enum class Mode {
    append,     ///< to a file, pipe or device that exists
    overwrite,  ///< a file that exists, from its start; nothing is cut off
    create,     ///< a file that must not exist
    log,        ///< read anywhere and append; made if it does not exist
  };

  File(const std::filesystem::path& path, Mode mode);
  /// An empty file in `folder` that has no name, so that it vanishes however the program ends.
  static File unnamed(const std::filesystem::path& folder);
  /// Writes where `descriptor` does, and shares its position.
  static File duplicate(int descriptor);
  File(File&& other) noexcept : descriptor_{std::exchange(other.descriptor_, -1)} {}
  ~File();

  void write(std::string_view bytes) const;
  /// Fewer than `size` bytes only at the end of the file.
  std::string read_at(std::uint64_t offset, std::size_t size) const;
  void truncate(std::uint64_t size) const;
  /// Claims the disk's room for that many bytes, where the file system can, and changes none.
  void reserve(std::uint64_t size) const;
  /// Waits until all is on the disk.
  void sync() const;
  /// Some file systems report a failed write only here.
  void close();
  /// Hands the file over to a stream, which the caller closes.
  std::FILE* release_to_stream();

  std::uint64_t size() const;
  /// False if another process holds the lock. It lasts until the file is closed.
  bool try_lock() const;
  /// Gives an unnamed file a name that is free. False if the system cannot.
  bool try_name(const std::filesystem::path& path) const;
  /// Takes over the owner, group and permissions of `other`. False if it may not have that owner or group.
  bool try_copy_access(const File& other) const;

 private:
  explicit File(int descriptor);

  int descriptor_;
};

/// Waits until the names in `folder` are on the disk, where the system allows that.
void sync_folder(const std::filesystem::path& folder) noexcept;
/// Throws unless `path` could be opened for writing. It does not open it, as a pipe would wait for a reader.
void check_writable(const std::filesystem::path& path);

}  // namespace holdfast::detail::system
