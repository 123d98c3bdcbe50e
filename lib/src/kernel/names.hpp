#pragma once

#include <holdfast/detail/kernel/task.hpp>
#include <string>
#include <string_view>

// How messages name processes, events and times.
namespace holdfast::detail {

/// A copy of a name in pooled memory, and its end.
std::string_view copy_name(std::string_view name);
void free_name(std::string_view name) noexcept;

std::string name_of(const Entry& entry);
/// A time as people write it, without the noise of its last bits.
std::string format_time(double time);
/// Who is running, and when: "Ship 3 at time 12".
std::string place_in(const Scheduler& scheduler);

}  // namespace holdfast::detail
