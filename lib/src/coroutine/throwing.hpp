#pragma once

#include <cstddef>
#include <typeinfo>

// Throwing in two steps. A throw costs by the frame, so the exception is made first, and thrown by tail calls
// that leave no frame of the library's to unwind.
namespace holdfast::detail {

/// An exception that is yet to be thrown.
struct Thrown {
  void* object;  // from `allocate_thrown`
  const std::type_info* type;
  void (*destroy)(void*);
};

void* allocate_thrown(std::size_t size) noexcept;

// Neither of these returns. They do not say so, since a compiler would then make no tail call.
void throw_now(void* object, const std::type_info* type, void (*destroy)(void*));
/// For an exception that only `catch (...)` is to catch, and one of them will. The search for that handler
/// is left out where the runtime allows.
void unwind_now(void* object, const std::type_info* type, void (*destroy)(void*));

inline void throw_now(Thrown thrown) { throw_now(thrown.object, thrown.type, thrown.destroy); }

/// Whether the exception that is being handled is of exactly this type.
bool is_handling(const std::type_info& type) noexcept;

}  // namespace holdfast::detail
