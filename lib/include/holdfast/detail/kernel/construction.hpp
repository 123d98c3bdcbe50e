#pragma once

#include <cstddef>
#include <holdfast/kernel/process.hpp>
#include <typeinfo>
#include <utility>

namespace holdfast::detail {

/// A class of processes, as it is named to users.
struct ProcessKind {
  explicit ProcessKind(const std::type_info& type);

  std::size_t index;  // dense, across the program
  std::size_t length = 0;
  char name[64] = {};  // without scopes and template arguments
};

template <class T>
inline constexpr bool is_callable_process = false;
template <class Callable>
inline constexpr bool is_callable_process<CallableProcess<Callable>> = true;

template <class T>
const ProcessKind& kind_of() {
  if constexpr (is_callable_process<T>) {
    return kind_of<Process>();
  } else {
    static const ProcessKind kind{typeid(T)};
    return kind;
  }
}

/// Lasts while a process is constructed. Through it `Process` learns its simulation and its options, which
/// users' constructors so need not pass on, and claims learn that they are being handed over.
/// Meanwhile no process counts as running, so none can be suspended with another half made on its stack.
class Construction {
 public:
  Construction(Scheduler& scheduler, const ProcessOptions& options, const ProcessKind& kind);
  Construction(const Construction&) = delete;
  ~Construction();

  /// Makes the constructed process one of the simulation's, and ready now unless `passive`.
  void complete(Process& process, std::size_t size, bool passive);

  /// The process under construction in this thread, if any.
  static Task* subject() noexcept;
  /// Whether the code that is running is a process's constructor.
  static bool under_way() noexcept;
  /// The process on whose stack that constructor runs, if any.
  static Task* maker() noexcept;

 private:
  friend class holdfast::Process;

  Scheduler& scheduler_;
  const ProcessOptions& options_;
  const ProcessKind& kind_;
  Task* task_ = nullptr;
  Construction* outer_;
  Scheduler* host_;  // the one that is running, if any
  Task* maker_ = nullptr;
};

[[gnu::tls_model("initial-exec")]] extern thread_local constinit bool disowning;

/// Lasts while a value moves into a store or an event. A claim in it is then no process's, until one takes
/// it.
class Disowning {
 public:
  Disowning() noexcept : outer_{std::exchange(disowning, true)} {}
  Disowning(const Disowning&) = delete;
  ~Disowning() { disowning = outer_; }

  static bool under_way() noexcept { return disowning; }

 private:
  bool outer_;
};

}  // namespace holdfast::detail
