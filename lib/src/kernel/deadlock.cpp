#include <algorithm>
#include "kernel/scheduler.hpp"

// Who waits for whom, in words.
namespace holdfast {
namespace detail {
namespace {

constexpr std::size_t most_lines = 20;
constexpr std::size_t most_bystanders = 4;

std::string story_of(const Task& task) {
  std::string story = "  " + name_of(task);
  const char* joint = " holds ";
  for (const Possession& possession : task.possessions) {
    story += std::exchange(joint, " and ") + possession.describe();
  }
  story += (task.possessions.empty() ? " waits for " : ", and waits for ") + task.wait->describe();
  if (const std::string why = task.wait->explain(); !why.empty()) story += " (" + why + ")";
  return story + '\n';
}

/// Holders come first, since those that hold nothing mostly just queue behind the trouble.
template <class Filter>
std::string stories_of(const Chain<Task, Alive>& live, Filter wanted, std::size_t most_behind_holders) {
  std::string text;
  std::size_t count = 0;
  std::size_t limit = most_lines;
  for (const bool holders : {true, false}) {
    if (!holders && count != 0) limit = std::min(limit, count + most_behind_holders);
    for (const Task& task : live) {
      if (wanted(task) && task.possessions.empty() != holders && ++count <= limit) text += story_of(task);
    }
  }
  if (count > limit) text += fmt::format("  and {} more\n", count - limit);
  return text;
}

}  // namespace

/// Suspects every process that is blocked with no deadline, then clears each that could move if all who are
/// not suspects gave up what they hold. Those left can only be freed by each other.
std::string Scheduler::find_deadlock() {
  bool possible = joining_count != 0;
  for (const Contended& thing : contended) possible = possible || thing.may_be_deadlocked();
  if (!possible) return {};

  std::vector<Task*, PoolAllocator<Task*>> suspects;  // a model may call `run_until` in a loop
  for (Task& task : live) {
    task.suspect = task.wait != nullptr && !task.deadline.linked();
    if (task.suspect) suspects.push_back(&task);
  }
  do {
    for (Contended& thing : contended) thing.unmark_requests();
    for (bool more = true; std::exchange(more, false);) {
      for (Contended& thing : contended) more = thing.mark_stuck_requests() || more;
    }
    for (Task* task : suspects) task->suspect = task->wait->stuck();
  } while (std::erase_if(suspects, [](const Task* task) { return !task->suspect; }) != 0);
  std::string stories = stories_of(live, [](const Task& task) { return task.suspect; }, most_bystanders);
  for (Task* task : suspects) task->suspect = false;  // or one that is then killed would stay so for ever
  return stories;
}

std::string Scheduler::diagnosis() {
  if (blocked_count_ == 0) return fmt::format("At time {} no process is blocked.\n", format_time(now));
  std::string text = fmt::format("Blocked at time {}:\n", format_time(now)) +
                     stories_of(live, [](const Task& task) { return task.wait != nullptr; }, most_lines);
  const std::string deadlock = find_deadlock();
  return deadlock.empty() ? text : text + "In a deadlock:\n" + deadlock;
}

}  // namespace detail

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
