#include "system/file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>
#include "system/descriptors.hpp"

namespace holdfast::detail::system {
namespace {

void throw_errno_if(bool failed) {
  if (failed) throw std::system_error{errno, std::generic_category()};
}

int flags_of(File::Mode mode) {
  if (mode == File::Mode::append) return O_WRONLY | O_APPEND;
  if (mode == File::Mode::overwrite) return O_WRONLY;
  return mode == File::Mode::create ? O_WRONLY | O_CREAT | O_EXCL : O_RDWR | O_CREAT | O_APPEND;
}

struct stat status_of(int descriptor) {
  struct stat status{};
  throw_errno_if(::fstat(descriptor, &status) != 0);
  return status;
}

void copy_access_list(int from, int to) {
  constexpr const char* name = "system.posix_acl_access";
  std::string list(std::size_t{1} << 16, '\0');
  const auto size = ::fgetxattr(from, name, list.data(), list.size());
  if (size > 0) {
    ::fsetxattr(to, name, list.data(), static_cast<std::size_t>(size), 0);
  } else {
    ::fremovexattr(to, name);  // one that came from the folder
  }
}

}  // namespace

File::File(int descriptor) : descriptor_{descriptor} { throw_errno_if(descriptor < 0); }

File::File(const std::filesystem::path& path, Mode mode)
    : File{::open(path.c_str(), flags_of(mode) | O_CLOEXEC | O_NOCTTY, 0666)} {}

File File::unnamed(const std::filesystem::path& folder) {
  const int descriptor = ::open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666);
  if (descriptor >= 0) return File{descriptor};
  // NFS, among others, has no such files. One that has lost its name cannot get another, but vanishes too.
  auto name = (folder / ".holdfast-XXXXXX").string();
  File file{::mkostemp(name.data(), O_CLOEXEC)};
  ::unlink(name.c_str());
  return file;
}

File File::duplicate(int descriptor) {
  File file{::fcntl(descriptor, F_DUPFD_CLOEXEC, standard_error + 1)};
  if ((::fcntl(descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY) return file;
  throw std::system_error{std::make_error_code(std::errc::bad_file_descriptor)};
}

File::~File() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void File::write(std::string_view bytes) const { throw_errno_if(!write_all(descriptor_, bytes)); }

std::string File::read_at(std::uint64_t offset, std::size_t size) const {
  std::string bytes(size, '\0');
  std::size_t have = 0;
  while (have < size) {
    const auto got =
        ::pread(descriptor_, bytes.data() + have, size - have, static_cast<off_t>(offset + have));
    if (got == 0) break;
    throw_errno_if(got < 0 && errno != EINTR);
    if (got > 0) have += static_cast<std::size_t>(got);
  }
  bytes.resize(have);
  return bytes;
}

void File::truncate(std::uint64_t size) const {
  throw_errno_if(::ftruncate(descriptor_, static_cast<off_t>(size)) != 0);
}

void File::reserve(std::uint64_t size) const {
  const bool failed = ::fallocate(descriptor_, FALLOC_FL_KEEP_SIZE, 0, static_cast<off_t>(size)) != 0;
  throw_errno_if(failed && (errno == ENOSPC || errno == EDQUOT || errno == EFBIG));
}

void File::sync() const { throw_errno_if(::fsync(descriptor_) != 0 && errno != EINVAL); }

void File::close() { throw_errno_if(::close(std::exchange(descriptor_, -1)) != 0); }

std::FILE* File::release_to_stream() {
  auto* stream = ::fdopen(descriptor_, "w");
  throw_errno_if(stream == nullptr);
  descriptor_ = -1;
  return stream;
}

std::uint64_t File::size() const { return static_cast<std::uint64_t>(status_of(descriptor_).st_size); }

// Some cluster file systems have no locks, which is no reason to refuse.
bool File::try_lock() const { return ::flock(descriptor_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK; }

bool File::try_name(const std::filesystem::path& path) const {
  const auto self = "/proc/self/fd/" + std::to_string(descriptor_);
  return ::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, path.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

bool File::try_copy_access(const File& other) const {
  const auto ours = status_of(descriptor_);
  const auto theirs = status_of(other.descriptor_);
  const bool same_owner = ours.st_uid == theirs.st_uid && ours.st_gid == theirs.st_gid;
  if (!same_owner && ::fchown(descriptor_, theirs.st_uid, theirs.st_gid) != 0) return false;
  copy_access_list(other.descriptor_, descriptor_);
  ::fchmod(descriptor_, theirs.st_mode & 0777);  // fails where all files have one mode
  return true;
}

void sync_folder(const std::filesystem::path& folder) noexcept {
  const int descriptor = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return;
  ::fsync(descriptor);
  ::close(descriptor);
}

void check_writable(const std::filesystem::path& path) {
  throw_errno_if(::faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0);
  if (std::filesystem::is_socket(path))
    throw std::system_error{std::make_error_code(std::errc::no_such_device_or_address)};
}

}  // namespace holdfast::detail::system
