#include "sync/holder_ranking.hpp"

#include <algorithm>
#include <span>
#include "kernel/scheduler.hpp"
#include "sync/holding.hpp"
#include "sync/service.hpp"

namespace holdfast::detail {

namespace {

/// Adds others by rank to the `victims` whose jobs end now. Leaves in `units` what is still lacking.
template <class Ranked>
void gather_by_rank(Victims& victims, const Ranked& ranked, std::int64_t& units, double now,
                    const Request* preemptor) {
  const std::size_t ending = victims.size();
  for (const auto& [rank, standing] : ranked) {
    if (units <= 0 || (preemptor != nullptr && rank.first >= preemptor->priority)) break;
    const bool own = preemptor != nullptr && standing.holding->owner == &preemptor->wait->task();
    if (own || standing.due == now) continue;
    victims.push_back(standing.holding);
    units -= standing.holding->count;
  }
  // The last may have so many units that some before it can stay.
  for (std::size_t i = victims.size(); units < 0 && i-- > ending;) {
    if (units + victims[i]->count <= 0) units += std::exchange(victims[i], nullptr)->count;
  }
  std::erase(victims, nullptr);
}

}  // namespace

HolderRanking::Standing HolderRanking::Standing::of(Holding& holding) noexcept {
  const Service* service = Service::of(holding);
  return {&holding, holding.priority(), holding.count, service != nullptr ? service->end() : never};
}

void HolderRanking::note(Holding& holding) {
  forget(holding);
  if (!files_ && few_count_ < most_unfiled) {
    few_[few_count_++] = &holding;
    return;
  }
  files_ = true;
  for (; few_count_ > 0; --few_count_) changed_.emplace(few_[few_count_ - 1]->number, few_[few_count_ - 1]);
  changed_.emplace(holding.number, &holding);
}

void HolderRanking::forget(const Holding& holding) noexcept {
  if (files_) return unfile(holding);
  for (std::size_t i = 0; i < few_count_; ++i) {
    if (few_[i] == &holding) few_[i] = few_[--few_count_];
  }
}

[[gnu::noinline]] void HolderRanking::unfile(const Holding& holding) noexcept {
  changed_.erase(holding.number);
  const auto found = filed_.find(holding.number);
  if (found == filed_.end()) return;
  const Standing& was = found->second;
  by_priority_.erase({was.priority, ~holding.number});
  by_end_.erase({was.due, ~holding.number});
  std::int64_t& units = units_by_priority_[was.priority];
  units -= was.count;
  if (units == 0) units_by_priority_.erase(was.priority);
  filed_.erase(found);
}

/// Nobody's claim cannot be displaced, and stays out.
void HolderRanking::file_changed() {
  for (const auto& [number, holding] : changed_) {
    if (holding->holder() == nullptr) continue;
    const Standing standing = Standing::of(*holding);
    filed_.emplace(number, standing);
    by_priority_.emplace(Rank{standing.priority, ~number}, standing);
    if (standing.due != never) by_end_.emplace(std::pair{standing.due, ~number}, holding);
    units_by_priority_[standing.priority] += standing.count;
  }
  changed_.clear();
}

Victims HolderRanking::choose_among_filed(std::int64_t& units, double now, const Request* preemptor) {
  file_changed();
  Victims victims;
  if (preemptor != nullptr) {
    std::int64_t lower = 0;
    for (const auto& [priority, count] : units_by_priority_) {
      if (priority >= preemptor->priority || lower >= units) break;
      lower += count;
    }
    if (lower < units) return victims;
  }
  for (auto job = by_end_.begin(); units > 0 && job != by_end_.end() && job->first.first == now; ++job) {
    units -= victims.emplace_back(job->second)->count;
  }
  gather_by_rank(victims, by_priority_, units, now, preemptor);
  return victims;
}

Victims HolderRanking::choose_among_few(std::span<Holding* const> few, std::int64_t& units, double now,
                                        const Request* preemptor) {
  std::array<std::pair<Rank, Standing>, most_unfiled> room;
  std::size_t count = 0;
  std::int64_t lower = 0;
  for (Holding* holding : few) {
    if (holding->holder() == nullptr) continue;
    const Standing standing = Standing::of(*holding);
    room[count++] = {{standing.priority, ~holding->number}, standing};
    if (preemptor != nullptr && standing.priority < preemptor->priority) lower += standing.count;
  }
  Victims victims;
  if (preemptor != nullptr && lower < units) return victims;
  const std::span ranked{room.data(), count};
  const auto sort_by = [&](auto key) {
    for (std::size_t i = 1; i < count; ++i) {
      for (std::size_t at = i; at > 0 && key(room[at].first) < key(room[at - 1].first); --at) {
        std::swap(room[at], room[at - 1]);
      }
    }
  };
  sort_by([](Rank rank) { return rank.second; });
  for (const auto& [rank, standing] : ranked) {
    if (units > 0 && standing.due == now) units -= victims.emplace_back(standing.holding)->count;
  }
  sort_by([](Rank rank) { return rank; });
  gather_by_rank(victims, ranked, units, now, preemptor);
  return victims;
}

Victims HolderRanking::choose_for(const Request& preemptor, std::int64_t units, double now) {
  Victims victims =
      files_ ? choose_among_filed(units, now, &preemptor) : choose_among_few(few(), units, now, &preemptor);
  if (units > 0) victims.clear();
  return victims;
}

Victims HolderRanking::choose_among(const Chain<Holding>& holdings, const Request& preemptor,
                                    std::int64_t units, double now) {
  std::array<Holding*, most_unfiled> all{};
  std::size_t count = 0;
  for (Holding& holding : holdings) all[count++] = &holding;
  Victims victims = choose_among_few({all.data(), count}, units, now, &preemptor);
  if (units > 0) victims.clear();
  return victims;
}

Victims HolderRanking::choose(std::int64_t units, double now) {
  return files_ ? choose_among_filed(units, now, nullptr) : choose_among_few(few(), units, now, nullptr);
}

}  // namespace holdfast::detail
