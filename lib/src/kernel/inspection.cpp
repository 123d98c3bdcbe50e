#include <algorithm>
#include "kernel/scheduler.hpp"

// The chains, as users see them.
namespace holdfast::detail {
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

std::vector<Entry*> Scheduler::current_in_order() const {
  std::vector<Entry*> all;
  std::vector<Entry*> ranked = current.offered();
  if (event_ != nullptr) all.push_back(event_);
  for (Task& task : live) {
    if (task.place == Place::running) all.push_back(&task);
    if (task.place == Place::parked || task.place == Place::polled) ranked.push_back(&task);
  }
  for (Entry& entry : current.front()) all.push_back(&entry);
  std::sort(ranked.begin(), ranked.end(),
            [](const Entry* a, const Entry* b) { return a != b && CurrentChain::precedes(*a, *b); });
  all.insert(all.end(), ranked.begin(), ranked.end());
  return all;
}

std::vector<ChainEntry> Scheduler::list_current() const {
  read_unwatchable();
  std::vector<ChainEntry> lines;
  for (const Entry* entry : current_in_order()) lines.push_back(line_for(*entry, now));
  return lines;
}

std::vector<ChainEntry> Scheduler::list_future() const {
  read_unwatchable();
  std::vector<ChainEntry> lines;
  for (const Deadline& deadline : due_deadlines_) lines.push_back(line_for(deadline, now));
  for (const Notice* notice : future_.sorted()) lines.push_back(line_for(*notice, notice->time));
  return lines;
}

Ref<> Scheduler::process_after(const Task& task) const {
  const std::vector<Entry*> present = current_in_order();
  std::vector<Notice*> all = future_.sorted();
  all.insert(all.begin(), present.begin(), present.end());
  bool passed = false;
  for (const Notice* notice : all) {
    if (passed && notice->kind == Notice::Kind::process) return static_cast<const Task*>(notice)->process;
    passed = passed || notice == &task;
  }
  return nullptr;
}

std::optional<double> Scheduler::next_time() {
  if (current.has_offers() || !due_deadlines_.empty()) return now;
  const Notice* notice = future_.first();
  return notice != nullptr ? std::optional{notice->time} : std::nullopt;
}

}  // namespace holdfast::detail
