#include <holdfast/kernel/process.hpp>

#include <cxxabi.h>

#include <atomic>
#include <cstdlib>
#include "kernel/dispatch.hpp"
#include "kernel/entity.hpp"

namespace holdfast {
namespace detail {
namespace {

[[gnu::tls_model("initial-exec")]] thread_local constinit Construction* innermost_construction = nullptr;

/// "port::(anonymous namespace)::Ship<int>" gives "Ship".
std::string bare_name(std::string_view full) {
  std::string name;
  int depth = 0;
  for (const char letter : full) {
    if (letter == '<' || letter == '(' || letter == '[') {
      ++depth;
    } else if (letter == '>' || letter == ')' || letter == ']') {
      --depth;
    } else if (depth == 0 && letter == ':') {
      name.clear();
    } else if (depth == 0) {
      name += letter;
    }
  }
  return name;
}

[[gnu::noinline]] void prepare_rare_process(Scheduler& scheduler, const ProcessOptions& options,
                                            const ProcessKind& kind) {
  if (options.stack_size != 0) checked_stack_size(options.stack_size);
  if (scheduler.made_by_kind.size() <= kind.index) scheduler.made_by_kind.resize(kind.index + 1);
}

[[gnu::noinline]] void announce_process(Scheduler& scheduler, Task& task, bool passive) {
  if (!passive && task.place == Place::nowhere) {
    scheduler.current.enter(task);
    task.watchers.changed();
  }
  scheduler.tell_of(Action::created, task);
  if (!passive) scheduler.tell_of(Action::activated, task, scheduler.now);
}

}  // namespace

[[gnu::tls_model("initial-exec")]] thread_local constinit bool disowning = false;

ProcessKind::ProcessKind(const std::type_info& type) {
  static std::atomic<std::size_t> kinds = 0;
  index = kinds++;
  int status = 0;
  char* demangled = abi::__cxa_demangle(type.name(), nullptr, nullptr, &status);
  length = bare_name(demangled != nullptr ? demangled : type.name()).copy(name, sizeof name);
  std::free(demangled);
}

Construction::Construction(Scheduler& scheduler, const ProcessOptions& options, const ProcessKind& kind)
    : scheduler_{scheduler},
      options_{options},
      kind_{kind},
      outer_{innermost_construction},
      host_{active_scheduler} {
  scheduler.check_own_call("spawn");
  if (options.stack_size != 0 || scheduler.made_by_kind.size() <= kind.index) [[unlikely]] {
    prepare_rare_process(scheduler, options, kind);
  }
  if (host_ != nullptr) maker_ = std::exchange(host_->running, nullptr);
  innermost_construction = this;
}

Construction::~Construction() {
  innermost_construction = outer_;
  if (host_ != nullptr) host_->running = maker_;
}

bool Construction::under_way() noexcept {
  return innermost_construction != nullptr && innermost_construction->host_ == active_scheduler;
}

Task* Construction::maker() noexcept {
  for (const Construction* construction = innermost_construction; construction != nullptr;
       construction = construction->outer_) {
    if (construction->host_ == active_scheduler && construction->maker_ != nullptr)
      return construction->maker_;
  }
  return nullptr;
}

Task* Construction::subject() noexcept {
  return innermost_construction != nullptr ? innermost_construction->task_ : nullptr;
}

void Construction::complete(Process& process, std::size_t size, bool passive) {
  Task& task = task_of(process);
  task.object_size = static_cast<std::uint32_t>(size);
  if (scheduler_.observed || task.watchers.watched()) [[unlikely]] {
    return announce_process(scheduler_, task, passive);
  }
  if (!passive && task.place == Place::nowhere) scheduler_.current.enter(task);
}

bool lies_in(const Task& task, const void* address) noexcept {
  if (Switcher::is_on_stack(task, address)) return true;
  const auto offset_in_frame =
      reinterpret_cast<std::uintptr_t>(address) - reinterpret_cast<std::uintptr_t>(task.frame);
  if (offset_in_frame < task.frame_size) return true;
  const void* whole_object = dynamic_cast<const void*>(task.process);
  const auto start = reinterpret_cast<std::uintptr_t>(whole_object);
  return reinterpret_cast<std::uintptr_t>(address) - start < task.object_size;
}

void refuse_empty_ref() { fail("an empty hf::Ref was used; test it first, as in `if (process)`"); }

}  // namespace detail

Process::Process() {
  detail::Construction* construction = detail::innermost_construction;
  if (construction == nullptr || construction->task_ != nullptr) {
    detail::fail(
        "a process cannot be constructed directly; make it with sim.spawn<T>(...) or sim.create<T>(...)");
  }
  detail::Scheduler& scheduler = construction->scheduler_;
  const ProcessOptions& options = construction->options_;
  if (options.name.empty()) {
    task_.name = {construction->kind_.name, construction->kind_.length};
    task_.number = ++scheduler.made_by_kind[construction->kind_.index];
  } else {
    task_.name = scheduler.names.share(options.name);
  }
  task_.scheduler = &scheduler;
  task_.id = ++scheduler.processes_made;
  task_.born = scheduler.now;
  task_.maker = construction->maker_;
  task_.priority = options.priority;
  task_.stack_size =
      static_cast<std::uint32_t>(options.stack_size != 0 ? options.stack_size : scheduler.stack_size);
  task_.references = 1;  // the scheduler's, until the process ends
  construction->task_ = &task_;
  scheduler.retain();
  scheduler.live.push_back(task_);
  ++scheduler.live_count;
}

Process::~Process() {
  if (task_.place != detail::Place::ended) task_.scheduler->forget_unmade(task_);
  if (task_.number == 0) detail::free_name(task_.name);
  if (task_.entity != nullptr) [[unlikely]] {
    detail::let_go(*task_.entity);
  }
  delete task_.sibling;
  task_.scheduler->release();
}

std::string Process::name() const { return detail::name_of(task_); }

Simulation& Process::simulation() const { return detail::checked_simulation(*task_.scheduler); }

double Process::now() const { return task_.scheduler->read(); }

void Process::set_priority(int priority) { task_.scheduler->set_priority(task_, priority); }

Status Process::status() const noexcept {
  detail::read_unwatchable();
  return detail::status_of(task_);
}

std::optional<double> Process::event_time() const noexcept {
  detail::read_unwatchable();
  if (idle()) return std::nullopt;
  return task_.place == detail::Place::future ? task_.time : task_.scheduler->now;
}

void Process::leave_list() {
  detail::check_not_in_predicate("leave_list");
  detail::Scheduler::leave_list(task_);
}

double now() {
  if (detail::active_scheduler == nullptr) {
    detail::fail("hf::now() was called while no simulation is running; use sim.now()");
  }
  return detail::active_scheduler->read();
}

Ref<> current() noexcept {
  const detail::Scheduler* scheduler = detail::active_scheduler;
  if (scheduler == nullptr) return nullptr;
  const detail::Task* task =
      scheduler->running != nullptr ? scheduler->running : detail::Construction::maker();
  return task != nullptr ? task->process : nullptr;
}

}  // namespace holdfast
