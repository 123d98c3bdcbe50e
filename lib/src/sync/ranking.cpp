#include "sync/ranking.hpp"

#include "kernel/scheduler.hpp"
#include "sync/holding.hpp"
#include "sync/service.hpp"

namespace holdfast::detail {

void Ranking::note(Holding& holding) {
  forget(holding);
  changed_.emplace(holding.number, &holding);
}

void Ranking::forget(const Holding& holding) noexcept {
  changed_.erase(holding.number);
  const auto found = filed_.find(holding.number);
  if (found == filed_.end()) return;
  const auto [priority, count, due] = found->second;
  by_priority_.erase({priority, ~holding.number});
  by_end_.erase({due, ~holding.number});
  if ((units_by_priority_[priority] -= count) == 0) units_by_priority_.erase(priority);
  filed_.erase(found);
}

/// Nobody's claim cannot be displaced, and stays out.
void Ranking::file_changed() {
  for (const auto& [number, holding] : changed_) {
    if (holding->holder() == nullptr) continue;
    const Service* service = Service::of(*holding);
    const Standing standing{holding->priority(), holding->count, service != nullptr ? service->end() : never};
    filed_.emplace(number, standing);
    by_priority_.emplace(std::pair{standing.priority, ~number}, holding);
    if (standing.due != never) by_end_.emplace(std::pair{standing.due, ~number}, holding);
    units_by_priority_[standing.priority] += standing.count;
  }
  changed_.clear();
}

/// Takes the jobs that end now, and then others by rank. Leaves in `units` what is still lacking.
Victims Ranking::gather(std::int64_t& units, double now, const Request* preemptor) const {
  Victims victims;
  const auto take = [&](Holding* holding) {
    victims.push_back(holding);
    units -= holding->count;
  };
  for (auto job = by_end_.begin(); units > 0 && job != by_end_.end() && job->first.first == now; ++job) {
    take(job->second);
  }
  const std::size_t ending = victims.size();
  for (const auto& [rank, holding] : by_priority_) {
    if (units <= 0 || (preemptor != nullptr && rank.first >= preemptor->priority)) break;
    const bool own = preemptor != nullptr && holding->owner == &preemptor->wait->task();
    if (!own && filed_.at(holding->number).due != now) take(holding);
  }
  // The last may have so many units that some before it can stay.
  for (std::size_t i = victims.size(); units < 0 && i-- > ending;) {
    if (units + victims[i]->count <= 0) units += std::exchange(victims[i], nullptr)->count;
  }
  std::erase(victims, nullptr);
  return victims;
}

Victims Ranking::choose_for(const Request& preemptor, std::int64_t units, double now) {
  file_changed();
  std::int64_t lower = 0;
  for (const auto& [priority, count] : units_by_priority_) {
    if (priority >= preemptor.priority || lower >= units) break;
    lower += count;
  }
  if (lower < units) return {};
  Victims victims = gather(units, now, &preemptor);
  return units > 0 ? Victims{} : std::move(victims);
}

Victims Ranking::choose(std::int64_t units, double now) {
  file_changed();
  return gather(units, now, nullptr);
}

}  // namespace holdfast::detail
