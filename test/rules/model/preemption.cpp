// How holders lose their units.

#include <limits>
#include <tuple>
#include <utility>

#include "resource.hpp"

namespace rules::model {

// Only the first request that is not covered may preempt, only for units that work, and only if holders of
// lower priority have enough.
bool Resource::preempt_once() {
  for (const auto& request : queue_.requests) {
    if (covers(*request.actor)) continue;
    if (!request.preempts || request.amount > working()) return false;
    const Queue::Request preemptor = request;
    int lacking = queue_.shortfall(*request.actor, std::max(0, free()));
    std::set<const Actor*> give_way;
    for (auto taker = takers_.rbegin(); taker != takers_.rend() && lacking > 0; ++taker) {
      if (taker->priority >= preemptor.priority) break;
      give_way.insert(taker->actor);
      lacking -= taker->amount;
    }
    int lower = 0;
    for (const Claim& claim : claims_) lower += claim.owner->priority < preemptor.priority ? claim.size() : 0;
    if (lower < lacking) return false;
    const std::vector<Claim> victims = choose(lacking, preemptor.priority);
    put_back([&](const Queue::Request& taker) { return give_way.contains(taker.actor); });
    queue_.leave(*preemptor.actor);
    const auto is_lower = [&](const Queue::Request& taker) { return taker.priority < preemptor.priority; };
    takers_.insert(std::ranges::find_if(takers_, is_lower), preemptor);
    displace(victims, false);
    return true;
  }
  return false;
}

void Resource::preempt() {
  while (preempt_once()) {
  }
}

void Resource::put_back(const std::function<bool(const Queue::Request&)>& which) {
  for (const Queue::Request& taker : takers_) {
    if (which(taker)) queue_.enter(taker);
  }
  std::erase_if(takers_, which);
}

std::vector<Resource::Claim> Resource::choose(int units, long below_priority) const {
  const auto rank = [this](const Claim& claim) {
    return std::tuple{!is_over(claim), is_over(claim) ? 0 : claim.owner->priority, -claim.number};
  };
  std::vector<Claim> candidates = claims_;
  std::sort(candidates.begin(), candidates.end(),
            [&](const Claim& a, const Claim& b) { return rank(a) < rank(b); });
  std::vector<Claim> victims;
  for (const Claim& claim : candidates) {
    if (units <= 0 || (!is_over(claim) && claim.owner->priority >= below_priority)) break;
    victims.push_back(claim);
    units -= claim.size();
  }
  for (auto i = std::ssize(victims) - 1; i >= 0; --i) {
    if (is_over(victims[i]) || units + victims[i].size() > 0) continue;
    units += victims[i].size();
    victims.erase(victims.begin() + i);
  }
  return victims;
}

void Resource::displace(const std::vector<Claim>& victims, bool by_fall) {
  std::vector<Actor*> to_tell;
  for (const Claim& victim : victims) {
    const bool bears_it = victim.job && !victim.job->op->has("tell");
    const bool leaves_anyway = is_over(victim) || (victim.job && victim.owner->interrupted());
    if (!bears_it && !leaves_anyway) to_tell.push_back(victim.owner);
    std::erase_if(claims_, [&](const Claim& claim) { return claim.number == victim.number; });
    if (!bears_it) continue;
    victim.job->lost = true;
    victim.job->keeps_seat = by_fall;
    requeue_if_at_work(*victim.owner, victim.job);
  }
  for (Actor* actor : to_tell) model_.chains.interrupt(*actor, "preemption from " + declaration_.object());
}

// "set_capacity r0 UNITS", "take_down r0 UNITS" or "restore r0 UNITS"; the first two may add "displace".
void Resource::change_capacity(const Op& op) {
  if (op.verb == "restore" && op.number() > down_) throw Misuse{};
  const bool was_overtime = free() < 0;
  int fall = op.number();
  if (op.verb == "set_capacity") {
    if (std::exchange(capacity_set_at_, model_.chains.now) != model_.chains.now) spared_ = 0;
    spared_ = std::max(0, spared_ + capacity_ - op.number());
    fall = op.has("displace") && op.number() <= capacity_ ? std::exchange(spared_, 0) : 0;
    capacity_ = op.number();
    installed_ = std::max(installed_, capacity_);
  } else {
    down_ += op.verb == "take_down" ? op.number() : -op.number();
  }
  const bool displaces = op.has("displace") && fall > 0;
  put_back(
      [&](const Queue::Request& taker) { return taker.amount > working() || (displaces && !was_overtime); });
  const int left = op.verb == "set_capacity" ? capacity_ : std::max(0, installed_ - down_);
  const int taken = working() - free();
  if (displaces) displace(choose(std::min(fall, taken - left), std::numeric_limits<long>::max()), true);
  preempt();
}

}  // namespace rules::model
