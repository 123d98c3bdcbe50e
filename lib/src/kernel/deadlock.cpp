#include "kernel/deadlock.hpp"

#include <algorithm>
#include "kernel/scheduler.hpp"
#include "kernel/wait_graph.hpp"

// Who waits for whom, in words.
namespace holdfast {
namespace detail {
namespace {

using Tasks = WaitGraph::Vector<const Task*>;

constexpr std::size_t most_lines = 20;
constexpr std::size_t most_bystanders = 4;

std::string line_about(const Task& task) {
  std::string line = "  " + name_of(task);
  const char* joint = " holds ";
  for (const Possession& possession : task.possessions) {
    line += std::exchange(joint, " and ") + possession.describe();
  }
  line += (task.possessions.empty() ? " waits for " : ", and waits for ") + task.wait->describe();
  if (const std::string why = task.wait->explain(); !why.empty()) line += " (" + why + ")";
  return line + '\n';
}

/// Holders come first, since those that hold nothing mostly just queue behind the trouble.
std::string lines_for(const Tasks& tasks, std::size_t most_behind_holders) {
  std::string text;
  std::size_t count = 0;
  std::size_t limit = most_lines;
  for (const bool holders : {true, false}) {
    if (!holders && count != 0) limit = std::min(limit, count + most_behind_holders);
    for (const Task* task : tasks) {
      if (task->possessions.empty() != holders && ++count <= limit) text += line_about(*task);
    }
  }
  if (count > limit) text += fmt::format("  and {} more\n", count - limit);
  return text;
}

Tasks stuck_tasks(const Scheduler& scheduler) {
  bool possible = scheduler.joining_count != 0;
  for (const Contended& thing : scheduler.contended) possible = possible || thing.may_be_deadlocked();
  if (!possible) return {};
  WaitGraph graph{scheduler};
  for (Contended& thing : scheduler.contended) thing.add_to(graph);
  return graph.find_stuck();
}

}  // namespace

std::string describe_deadlock(const Scheduler& scheduler) {
  return lines_for(stuck_tasks(scheduler), most_bystanders);
}

}  // namespace detail

std::vector<Ref<>> Simulation::deadlocked() const {
  detail::read_unwatchable();
  std::vector<Ref<>> all;
  for (const detail::Task* task : detail::stuck_tasks(*scheduler_)) all.emplace_back(task->process);
  return all;
}

std::string Simulation::diagnosis() const {
  const std::string time = detail::format_time(clock_->now);
  if (scheduler_->blocked_count == 0) return fmt::format("At time {} no process is blocked.\n", time);
  detail::Tasks blocked;
  for (const detail::Task& task : scheduler_->live) {
    if (task.wait != nullptr) blocked.push_back(&task);
  }
  std::string text =
      fmt::format("Blocked at time {}:\n", time) + detail::lines_for(blocked, detail::most_lines);
  const std::string deadlock = detail::describe_deadlock(*scheduler_);
  return deadlock.empty() ? text : text + "In a deadlock:\n" + deadlock;
}

std::string Outcome::explanation() const {
  const std::string when = detail::format_time(time);
  const std::string waiting =
      blocked == 0 ? ""
                   : fmt::format(", with {} {} blocked", blocked, blocked == 1 ? "process" : "processes");
  switch (reason) {
    case Reason::exhausted:
      return fmt::format("Nothing is left to happen at time {}{}.", when, waiting);
    case Reason::time_reached:
      return fmt::format("The clock reached time {}{}.", when, waiting);
    case Reason::stopped:
      return fmt::format("The run was stopped at time {}{}.", when, waiting);
    case Reason::stepped:
      return fmt::format("One step was made, at time {}{}.", when, waiting);
    default:
      return fmt::format("The run ended at time {} in a deadlock: these processes wait for each other.\n{}",
                         when, deadlock);
  }
}

}  // namespace holdfast
