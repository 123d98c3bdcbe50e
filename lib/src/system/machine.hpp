#pragma once

#include <filesystem>
#include <optional>

namespace holdfast::detail::system {

/// The cores' worth of time that the control groups of this process allow it, rounded up; empty for no limit.
/// /proc and the groups are looked for under `root`.
std::optional<unsigned> cpu_quota(const std::filesystem::path& root = "/");

/// The cores that this process may use, if `sharers` processes like it share the machine and its quota.
unsigned usable_cores(unsigned sharers = 1, std::optional<unsigned> quota = cpu_quota());

/// The file of the running program.
std::filesystem::path program_file();

}  // namespace holdfast::detail::system
