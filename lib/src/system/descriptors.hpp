#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string_view>

// The descriptors that a program is started with, and the names that the system has for them.
namespace holdfast::detail::system {

inline constexpr int standard_output = 1;
inline constexpr int standard_error = 2;

/// Writes all of `bytes`, going on after signals and short writes. If it returns false, errno has the cause.
bool write_all(int descriptor, std::string_view bytes) noexcept;

/// Whether both are the same file, pipe or device.
bool is_same_file(int descriptor, int other) noexcept;
bool is_same_file(int descriptor, const std::filesystem::path& other) noexcept;

struct NamedDescriptor {
  int number = 0;
  bool ours = false;  ///< or that of another process
};

/// What a path such as /dev/fd/3 or /proc/self/fd/1 stands for. If `path` is itself a link, that is not
/// followed.
std::optional<NamedDescriptor> descriptor_named(const std::filesystem::path& path);

bool is_terminal(int descriptor) noexcept;
/// In characters; empty if the terminal does not say.
std::optional<std::size_t> terminal_width(int descriptor) noexcept;

}  // namespace holdfast::detail::system
