#include "system/descriptors.hpp"

#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <string>

namespace holdfast::detail::system {
namespace {

bool has_status(int descriptor, const struct stat& other) {
  struct stat status{};
  return ::fstat(descriptor, &status) == 0 && status.st_dev == other.st_dev && status.st_ino == other.st_ino;
}

}  // namespace

bool write_all(int descriptor, std::string_view bytes) noexcept {
  while (!bytes.empty()) {
    const auto written = ::write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno == EAGAIN) {  // the parent has made its pipe non-blocking
      pollfd room{descriptor, POLLOUT, 0};
      ::poll(&room, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

bool is_same_file(int descriptor, int other) noexcept {
  struct stat status{};
  return ::fstat(other, &status) == 0 && has_status(descriptor, status);
}

bool is_same_file(int descriptor, const std::filesystem::path& other) noexcept {
  struct stat status{};
  return ::stat(other.c_str(), &status) == 0 && has_status(descriptor, status);
}

std::optional<NamedDescriptor> descriptor_named(const std::filesystem::path& path) {
  namespace fs = std::filesystem;
  const auto name = path.filename().string();
  int number = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), number);
  if (error != std::errc{} || end != name.data() + name.size()) return {};

  std::error_code ignored;
  const auto folder = fs::weakly_canonical(fs::absolute(path, ignored).parent_path(), ignored).string();
  if (folder == "/dev/fd") return NamedDescriptor{number, true};
  if (!folder.starts_with("/proc/") || !folder.ends_with("/fd")) return {};
  return NamedDescriptor{number,
                         folder.starts_with(fs::weakly_canonical("/proc/self", ignored).string() + '/')};
}

bool is_terminal(int descriptor) noexcept { return ::isatty(descriptor) != 0; }

std::optional<std::size_t> terminal_width(int descriptor) noexcept {
  winsize window{};
  if (::ioctl(descriptor, TIOCGWINSZ, &window) != 0 || window.ws_col == 0) return {};
  return window.ws_col;
}

}  // namespace holdfast::detail::system
