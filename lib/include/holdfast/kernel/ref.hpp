#pragma once

#include <cstddef>
#include <holdfast/detail/kernel/task.hpp>
#include <type_traits>
#include <utility>

namespace holdfast {
namespace detail {

Task& task_of(const Process& process) noexcept;
void destroy(Task& task) noexcept;
[[noreturn]] void refuse_empty_ref();

inline void release(Task& task) noexcept {
  if (--task.references == 0) destroy(task);
}

}  // namespace detail

/// A nullable, counted handle to a process. It keeps the object readable after the process has ended, and
/// after its simulation has. Dropping the last handle does not end a process.
template <class T = Process>
class Ref {
 public:
  Ref() = default;
  /// An empty handle.
  Ref(std::nullptr_t) noexcept {}
  /// From `this`, say.
  Ref(T* process) noexcept : task_{process != nullptr ? &detail::task_of(*process) : nullptr} { retain(); }
  /// A handle to the same process, as one of a base class.
  template <class Derived>
    requires(!std::is_same_v<Derived, T> && std::is_convertible_v<Derived*, T*>)
  Ref(const Ref<Derived>& other) noexcept : Ref{other.get()} {}
  /// Another handle to the same process.
  Ref(const Ref& other) noexcept : task_{other.task_} { retain(); }
  /// Leaves `other` empty.
  Ref(Ref&& other) noexcept : task_{std::exchange(other.task_, nullptr)} {}
  /// Lets go of its process, and names that of `other`.
  Ref& operator=(Ref other) noexcept {
    std::swap(task_, other.task_);
    return *this;
  }
  ~Ref() {
    if (task_ != nullptr) detail::release(*task_);
  }

  /// The process, or null.
  T* get() const noexcept { return task_ != nullptr ? static_cast<T*>(task_->process) : nullptr; }
  /// The process. Throws `Error` if the handle is empty.
  T& operator*() const {
    if (task_ == nullptr) detail::refuse_empty_ref();
    return *get();
  }
  /// Likewise, for its members.
  T* operator->() const { return &**this; }
  /// Whether it names a process, ended or not.
  explicit operator bool() const noexcept { return task_ != nullptr; }

  /// The same process as a `Derived`, or an empty handle if it is none.
  template <class Derived>
  Ref<Derived> as() const noexcept {
    return dynamic_cast<Derived*>(get());
  }

  /// Whether both name the same process, or both are empty.
  template <class Other>
  bool operator==(const Ref<Other>& other) const noexcept {
    return task_ == other.task_;
  }
  /// Whether it names `other`.
  bool operator==(const Process* other) const noexcept {
    return (task_ != nullptr ? task_->process : nullptr) == other;
  }

 private:
  template <class>
  friend class Ref;

  void retain() noexcept {
    if (task_ != nullptr) ++task_->references;
  }

  detail::Task* task_ = nullptr;
};

namespace detail {

/// An argument that names a process: by handle, pointer or reference.
struct Target {
  Target(const Process* process) noexcept : task{process != nullptr ? &task_of(*process) : nullptr} {}
  Target(const Process& process) noexcept : Target{&process} {}
  template <class T>
  Target(const Ref<T>& process) noexcept : Target{process.get()} {}

  Ref<> ref() const noexcept { return task != nullptr ? task->process : nullptr; }

  Task* task;
};

}  // namespace detail
}  // namespace holdfast
