#include <algorithm>
#include "kernel/scheduler.hpp"

// The chains, as users see them.
namespace holdfast {
namespace detail {
namespace {

ChainEntry line_for(const Notice& notice, double time) {
  ChainEntry line;
  const bool is_deadline = notice.kind == Notice::Kind::deadline;
  const Entry& entry =
      is_deadline ? *static_cast<const Deadline&>(notice).task : static_cast<const Entry&>(notice);
  line.name = name_of(entry);
  line.time = time;
  line.priority = entry.priority;
  line.status = status_of(entry);
  if (entry.kind == Notice::Kind::event) {
    line.kind = ChainEntry::Kind::event;
    return line;
  }
  const auto& task = static_cast<const Task&>(entry);
  if (is_deadline) line.kind = ChainEntry::Kind::deadline;
  line.process = task.process;
  if (task.wait != nullptr) line.waits_for = task.wait->describe();
  for (const Possession& possession : task.possessions) line.holds.push_back(possession.describe());
  return line;
}

std::vector<Entry*> current_in_order(const Scheduler& scheduler) {
  std::vector<Entry*> all;
  std::vector<Entry*> ranked = scheduler.current.offered();
  if (scheduler.firing != nullptr) all.push_back(scheduler.firing);
  for (Task& task : scheduler.live) {
    if (task.place == Place::running) all.push_back(&task);
    if (task.place == Place::parked || task.place == Place::polled) ranked.push_back(&task);
  }
  for (Entry& entry : scheduler.current.front()) all.push_back(&entry);
  std::sort(ranked.begin(), ranked.end(),
            [](const Entry* a, const Entry* b) { return a != b && CurrentChain::precedes(*a, *b); });
  all.insert(all.end(), ranked.begin(), ranked.end());
  return all;
}

}  // namespace

Status status_of(const Entry& entry) noexcept {
  switch (entry.place) {
    case Place::nowhere:
      return Status::passive;
    case Place::future:
      return Status::scheduled;
    case Place::running:
      return Status::running;
    case Place::ended:
      return Status::terminated;
    default:
      return entry.wait != nullptr ? Status::blocked : Status::ready;
  }
}

}  // namespace detail

std::vector<ChainEntry> Simulation::current_chain() const {
  detail::read_unwatchable();
  std::vector<ChainEntry> lines;
  for (const auto* entry : detail::current_in_order(*scheduler_)) {
    lines.push_back(detail::line_for(*entry, clock_->now));
  }
  return lines;
}

std::vector<ChainEntry> Simulation::future_chain() const {
  detail::read_unwatchable();
  std::vector<ChainEntry> lines;
  for (const auto& deadline : scheduler_->due_deadlines)
    lines.push_back(detail::line_for(deadline, clock_->now));
  for (const auto* notice : scheduler_->future.sorted())
    lines.push_back(detail::line_for(*notice, notice->time));
  return lines;
}

Ref<> Process::next_process() const {
  detail::read_unwatchable();
  const std::vector<detail::Entry*> present = detail::current_in_order(*task_.scheduler);
  std::vector<detail::Notice*> all = task_.scheduler->future.sorted();
  all.insert(all.begin(), present.begin(), present.end());
  bool passed = false;
  for (const detail::Notice* notice : all) {
    if (passed && notice->kind == detail::Notice::Kind::process) {
      return static_cast<const detail::Task*>(notice)->process;
    }
    passed = passed || notice == &task_;
  }
  return nullptr;
}

}  // namespace holdfast
