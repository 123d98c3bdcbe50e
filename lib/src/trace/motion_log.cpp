#include "trace/motion_log.hpp"

#include <algorithm>
#include <cmath>
#include <holdfast/kernel/process.hpp>
#include <iterator>
#include <tuple>
#include <utility>
#include "output/quoting.hpp"

namespace holdfast::detail {
namespace {

/// Not a number counts as 0.
double share_of_way(double value) { return value > 0 ? std::min(value, 1.0) : 0; }

Leg leg_of(const Motion& motion, double now) {
  const double since = motion.since.value_or(now);
  Leg leg{.since = std::isfinite(since) ? since : now, .from = std::string{motion.from}};
  leg.until = leg.since;
  if (!motion.from.empty()) leg.load = valid_utf8(motion.load, name_limit);
  if (!motion.from.empty() && !motion.to.empty()) {
    leg.to = motion.to;
    leg.length = share_of_way(motion.length);
    leg.start = share_of_way(motion.start);
    leg.end = share_of_way(motion.end);
    if (std::isinf(motion.until) && motion.until > 0) {
      leg.end = leg.start;
    } else if (motion.until > leg.since) {
      leg.until = motion.until;
    } else {
      leg.start = leg.end;
    }
  }
  return leg;
}

std::string without_number(const std::string& name) {
  const std::size_t last_letter = name.find_last_not_of("0123456789 .");
  return last_letter == std::string::npos ? name : name.substr(0, last_letter + 1);
}

Mover mover_of(const Motion& motion) {
  const Process* process = motion.process;
  const std::string name = process != nullptr ? process->name() : std::string{motion.name};
  std::string kind{motion.kind};
  if (kind.empty()) {
    kind = process != nullptr ? process->class_name() : name;
    if (kind == name) kind = without_number(name);
  }
  return {valid_utf8(name, name_limit), valid_utf8(kind, name_limit)};
}

}  // namespace

void Leg::begin_at(double time) noexcept {
  if (time <= since) return;
  start = time >= until ? end : start + (end - start) * (time - since) / (until - since);
  since = time;
  until = std::max(until, time);
}

void MotionLog::add(const Motion& motion, double now) {
  Key key = motion.process != nullptr ? Key{motion.process->id()} : Key{std::string{motion.name}};
  auto found = present_.find(key);
  if (found == present_.end()) {
    if (motion.from.empty() || !has_room(now)) return;
    found = present_.emplace(std::move(key), Present{mover_of(motion)}).first;
  }
  Leg leg = leg_of(motion, now);
  std::vector<Leg>& plan = found->second.plan;
  if (!plan.empty()) leg.begin_at(std::min(now, plan.front().since));  // what was before that is settled
  while (!plan.empty() && plan.back().since >= leg.since) plan.pop_back();
  plan.push_back(std::move(leg));
  if (settle(found->second, now)) present_.erase(found);
}

void MotionLog::remove(const Process& process, double now) {
  if (!present_.empty()) add({.process = &process}, now);
}

void MotionLog::finish(double time) {
  for (auto& [key, present] : present_) {
    if (!settle(present, time) && present.plan.front().since <= time)
      keep(present, std::move(present.plan.front()));
  }
  present_.clear();
  std::erase_if(legs, [time](const Leg& leg) { return leg.since > time; });
  std::ranges::stable_sort(legs, {}, [this](const Leg& leg) {
    return std::tie(leg.since, movers[leg.mover].name);  // not in the order of a hash table
  });
}

bool MotionLog::settle(Present& present, double now) {
  std::vector<Leg>& plan = present.plan;
  auto leg = plan.begin();
  for (; leg + 1 != plan.end() && (leg + 1)->since <= now; ++leg) {
    if ((leg + 1)->since > from_) keep(present, std::move(*leg));
  }
  plan.erase(plan.begin(), leg);
  if (plan.size() > 1 || !plan.front().from.empty() || plan.front().since > now) return false;
  keep(present, std::move(plan.front()));
  return true;
}

void MotionLog::keep(Present& present, Leg leg) {
  if (!present.number) {
    if (leg.from.empty()) return;  // it was never seen
    present.number = movers.size();
    movers.push_back(present.mover);
  }
  leg.mover = *present.number;
  leg.begin_at(from_);
  legs.push_back(std::move(leg));
}

/// Those that were told ahead when to leave are not heard of again, so they are looked for now and then.
bool MotionLog::has_room(double now) {
  if (present_.size() < most_present) return true;
  if (refusals_ % most_present == 0) {
    for (auto each = present_.begin(); each != present_.end();)
      each = settle(each->second, now) ? present_.erase(each) : std::next(each);
    if (present_.size() < most_present) return true;
  }
  ++refusals_;
  complete = false;
  return false;
}

}  // namespace holdfast::detail
