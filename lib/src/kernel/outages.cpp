#include <holdfast/detail/kernel/outages.hpp>

#include <algorithm>
#include "kernel/scheduler.hpp"
#include "kernel/wait_graph.hpp"

namespace holdfast::detail {

void Outages::begin(const Task* by, int units) {
  if (by != nullptr && (!others_restore_ || by->has_restored)) {
    units_by_process_[by->id] += units;
  } else {
    other_units_ += units;
  }
}

void Outages::end(Task* by, int units) noexcept {
  if (by != nullptr) {
    by->has_restored = true;
    if (const auto own = units_by_process_.find(by->id); own != units_by_process_.end()) {
      const int restored = std::min(units, own->second);
      units -= restored;
      own->second -= restored;
      if (own->second == 0) units_by_process_.erase(own);
    }
  }
  other_units_ -= units;
  if (other_units_ >= 0) return;
  // These were some process's, and there is no telling whose.
  others_restore_ = true;
  for (const auto& [id, count] : units_by_process_) other_units_ += count;
  units_by_process_.clear();
}

void Outages::add_to(WaitGraph& graph) const {
  for (const auto& [id, units] : units_by_process_) graph.add_outage(id, units, kind_);
}

std::string Outages::explain(const Scheduler& scheduler) const {
  constexpr int most_names = 2;
  const bool down = kind_ == Kind::down;
  std::string text;
  int count = 0;
  for (const Task& task : scheduler.live) {
    const auto found = units_by_process_.find(task.id);
    if (found == units_by_process_.end()) continue;
    if (++count > most_names) return text + ", and more";
    text += fmt::format("{} {} {} until {} {} {}", count == 1 ? ";" : ",", found->second,
                        down ? "down" : "off duty", name_of(task), down ? "restores" : "returns",
                        found->second == 1 ? "it" : "them");
  }
  return text;
}

}  // namespace holdfast::detail
