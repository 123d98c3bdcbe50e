#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <holdfast/base/error.hpp>
#include <holdfast/io/results/output_file.hpp>
#include <system_error>
#include <utility>
#include "system/descriptor.hpp"

namespace holdfast {
namespace {

constexpr std::size_t output_buffer_size = 1 << 16;

// Renaming over a pipe or a device would remove it, and over /dev/stdout would bypass the redirection.
bool is_written_directly(const std::string& path) {
  if (path == "/dev/stdout" || path == "/dev/stderr" || path.starts_with("/dev/fd/")) return true;
  struct stat status{};
  return ::stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

// Unlike realpath, this also follows a link whose target does not exist yet.
std::filesystem::path follow_links(std::filesystem::path path) {
  constexpr int most_links = 40;
  for (int links = 0; links < most_links; ++links) {
    std::error_code not_a_link;
    const auto target = std::filesystem::read_symlink(path, not_a_link);
    if (not_a_link) break;
    path = path.parent_path() / target;
  }
  return path;
}

}  // namespace

bool detail::write_all(int descriptor, std::string_view bytes) noexcept {
  while (!bytes.empty()) {
    const auto written = ::write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

OutputFile::OutputFile(std::string path) : path_{std::move(path)} {
  if (path_.empty()) throw Error{"an output file needs a name; - is standard output"};
  if (path_ == "-") {
    std::fflush(stdout);  // what the program has printed comes first
    descriptor_ = ::fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
  } else if (is_written_directly(path_)) {
    descriptor_ = ::open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  } else {
    open_beside_target();
  }
  if (descriptor_ < 0) fail();
}

void OutputFile::open_beside_target() {
  const auto target = follow_links(path_);
  target_ = target.string();
  struct stat old{};
  const bool exists = ::stat(target_.c_str(), &old) == 0;
  if (!exists && errno != ENOENT) return;
  if (exists && S_ISDIR(old.st_mode)) {
    errno = EISDIR;
    return;
  }
  // A rename would replace a read-only file without asking.
  if (exists && ::access(target_.c_str(), W_OK) != 0) return;

  static std::atomic<unsigned> serial{0};
  do {
    temporary_ = (target.parent_path() / fmt::format(".holdfast-{}-{}.tmp", ::getpid(), serial++)).string();
    descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  } while (descriptor_ < 0 && errno == EEXIST);
  if (descriptor_ >= 0 && exists) ::fchmod(descriptor_, old.st_mode & 0777);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void OutputFile::write(std::string_view text) {
  if (descriptor_ < 0) throw Error{fmt::format("cannot write {}: it is already closed", path_)};
  buffer_ += text;
  if (buffer_.size() >= output_buffer_size) flush();
}

void OutputFile::flush() {
  if (detail::write_all(descriptor_, buffer_)) {
    buffer_.clear();
    return;
  }
  // The file now has a hole in its text, so a later commit must not succeed.
  const int cause = errno;
  ::close(std::exchange(descriptor_, -1));
  errno = cause;
  fail();
}

void OutputFile::commit() {
  write({});
  flush();
  // Some file systems report a full disk only at fsync or close.
  if (!temporary_.empty() && ::fsync(descriptor_) != 0) fail();
  if (::close(std::exchange(descriptor_, -1)) != 0) fail();
  if (!temporary_.empty() && ::rename(temporary_.c_str(), target_.c_str()) != 0) fail();
  temporary_.clear();
}

void OutputFile::check(const std::string& path) {
  if (path == "-" || is_written_directly(path)) return;  // opening a pipe would wait for its reader
  const OutputFile trial{path};
}

void OutputFile::fail() const {
  const auto cause = std::generic_category().message(errno);
  throw Error{fmt::format("cannot write {}: {}", path_ == "-" ? "standard output" : path_, cause)};
}

void write_file(const std::string& path, std::string_view text) {
  OutputFile file{path};
  file.write(text);
  file.commit();
}

}  // namespace holdfast
