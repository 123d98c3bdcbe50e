#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

/// Every system call that simulating needs. docs/limits.md says what a port would replace.
namespace holdfast::detail::system {

std::size_t page_size() noexcept;

/// Reserves memory for stacks, which is committed when touched. Gives null if the system refuses.
char* map_stacks(std::size_t size) noexcept;
void unmap_stacks(char* address, std::size_t size) noexcept;

/// Makes pages fault without using up a mapping. False if this system cannot.
bool install_guard_marker(char* address, std::size_t size) noexcept;
/// Does that at the start of each of `count` stacks, at most `largest_batch`, and commits the last page of
/// each: in two system calls, in place of a call and a fault for each stack. False if this system cannot.
bool prepare_stacks(char* first, std::size_t stride, std::size_t count, std::size_t guard_size) noexcept;
inline constexpr std::size_t largest_batch = 64;
/// Makes pages fault, at the cost of two mappings. False if the system has no more.
bool protect(char* address, std::size_t size) noexcept;

/// Tells Valgrind, if it runs the program, that this is a stack; gives a key for `forget_stack`, else 0.
unsigned register_stack(char* bottom, std::size_t size) noexcept;
void forget_stack(unsigned key) noexcept;

/// An access that failed, somewhere from `lowest` to `highest`.
struct Fault {
  std::uintptr_t lowest;
  std::uintptr_t highest;
  bool in_delivery;  ///< the system failed to put the frame of a signal on the stack
};
/// Called in a signal handler. If it returns, the fault is passed on.
using FaultHandler = void (*)(const Fault& fault) noexcept;
/// Installs `handler` unless that is done or turned off, and gives this thread a stack to run it on.
void watch_faults(FaultHandler handler);
void allow_fault_handler(bool on);

/// Writes to standard error. Safe in a signal handler.
void write_error(std::string_view text) noexcept;

}  // namespace holdfast::detail::system
