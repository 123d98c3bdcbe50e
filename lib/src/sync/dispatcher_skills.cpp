#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include "kernel/scheduler.hpp"
#include "sync/dispatcher.hpp"
#include "sync/resource_extras.hpp"

// Which units suit which requests, and what it takes to change one over.
namespace holdfast::detail {
namespace {

bool has_all_skills(const Unit& unit, const std::vector<std::string>& skills) {
  return std::all_of(skills.begin(), skills.end(), [&](const std::string& skill) { return unit.has(skill); });
}

}  // namespace

Unit* Dispatcher::labeled(std::string_view label) const {
  const auto found = by_skill_.find(label);
  if (found == by_skill_.end()) return nullptr;
  Unit* unit = found->second.front()->unit;
  return unit->label() == label ? unit : nullptr;
}

void Dispatcher::check_new(const std::string& label, const std::vector<std::string>& skills) const {
  if (label.empty()) fail("a unit of {} needs a label", pool_.name());
  if (by_skill_.contains(label)) {
    fail("{} already has a {} \"{}\"; give the unit another label", pool_.name(),
         labeled(label) != nullptr ? "unit" : "skill", label);
  }
  for (const std::string& skill : skills) {
    if (skill == label || labeled(skill) != nullptr) {
      fail("\"{}\" is the label of a unit of {}; give the skill another name", skill, pool_.name());
    }
  }
}

void Dispatcher::enroll(Unit& unit) {
  PoolMember& member = members_.emplace_back(PoolMember{this, &unit});
  member.turn.second = unit.number();
  unit.extras().member = &member;
  by_skill_[unit.label()].push_back(&member);
  for (const std::string& skill : unit.options_of_unit_.skills) {
    std::vector<PoolMember*>& skilled = by_skill_[skill];
    if (skilled.empty() || skilled.back() != &member) skilled.push_back(&member);
  }
  for (auto& [skills, group] : groups_) {
    if (has_all_skills(unit, skills)) join(member, group);
  }
  review(member);
  settle();
}

void Dispatcher::join(PoolMember& member, SkillGroup& group) {
  member.groups.push_back(&group);
  group.members.push_back(&member);
  list_in(member, group);
}

/// Only the first request for a set of skills looks at units, and then at those with the rarest of them.
[[gnu::noinline]] SkillGroup& Dispatcher::group_of(const std::vector<std::string>& skills) {
  if (const auto known = groups_.find(skills); known != groups_.end()) return known->second;
  std::vector<std::string> sorted = skills;
  std::sort(sorted.begin(), sorted.end());
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
  if (const auto known = groups_.find(sorted); known != groups_.end()) return known->second;

  if (members_.empty()) fail("{} has no units; add them before the first request", pool_.name());
  const std::vector<PoolMember*>* rarest = nullptr;
  for (const std::string& skill : sorted) {
    const auto skilled = by_skill_.find(skill);
    if (skilled == by_skill_.end()) {
      fail("no unit of {} has the skill or the label \"{}\"; check its spelling, or add such a unit",
           pool_.name(), skill);
    }
    if (rarest == nullptr || skilled->second.size() < rarest->size()) rarest = &skilled->second;
  }
  std::vector<PoolMember*> suited;
  if (rarest == nullptr) {
    for (PoolMember& member : members_) suited.push_back(&member);
  } else {
    suited = *rarest;
    std::erase_if(suited, [&](const PoolMember* member) { return !has_all_skills(*member->unit, sorted); });
  }
  if (suited.empty()) {
    fail("no one unit of {} has all of {}; ask for fewer skills, or for a unit for each", pool_.name(),
         fmt::format("{}", fmt::join(sorted, ", ")));
  }
  auto& [key, group] = *groups_.try_emplace(std::move(sorted)).first;
  group.dispatcher = this;
  group.skills = &key;
  for (PoolMember* member : suited) join(*member, group);
  return group;
}

double Dispatcher::setup_for(PoolMember& member, const std::string& kind) const {
  if (kind.empty()) return 0;
  std::string& present = member.unit->options_of_unit_.kind;
  if (kind == present) return member.setup_left;
  const auto& changeover = pool_.options_.changeover;
  const double time = changeover && !present.empty() ? changeover(present, kind) : 0;
  if (!std::isfinite(time) || time < 0) {
    fail("the changeover of {} from \"{}\" to \"{}\" is {}; give a finite time of 0 or more", pool_.name(),
         present, kind, time);
  }
  present = kind;
  member.unit->note_change();
  return member.setup_left = time;
}

}  // namespace holdfast::detail
