#include <holdfast/sync/pool.hpp>

#include <algorithm>
#include <cmath>
#include "kernel/scheduler.hpp"
#include "sync/dispatcher.hpp"
#include "sync/instruments.hpp"
#include "sync/resource_extras.hpp"
#include "sync/service.hpp"

namespace holdfast {

using detail::fail;
using detail::Service;

Unit::Unit(const Pool& pool, std::string label, int number, UnitOptions options)
    : Resource{pool.simulation(), pool.name() + '.' + label, 1, {.variable = true}},
      owner_{pool},
      label_{std::move(label)},
      number_{number},
      options_of_unit_{std::move(options)} {
  set_speed(options_of_unit_.speed);
}

bool Unit::has(std::string_view skill) const noexcept {
  const std::vector<std::string>& skills = options_of_unit_.skills;
  return skill == label_ || std::find(skills.begin(), skills.end(), skill) != skills.end();
}

void Unit::set_speed(double speed) {
  scheduler().check_usable("set_speed");
  if (!std::isfinite(speed) || speed <= 0) {
    fail("{} cannot have a speed of {}; give a finite one above 0, or take the unit down", name(), speed);
  }
  options_of_unit_.speed = speed;
  note_change();
}

Pool::Pool(Simulation& simulation, std::string name, PoolOptions options)
    : Facility{simulation, std::move(name)},
      options_{std::move(options)},
      queue_{*this, detail::RequestQueue::Mode::by_owner},
      dispatcher_{std::make_unique<detail::Dispatcher>(*this)} {
  detail::TimeSheet{}.declare(options_.states, this->name());
  scheduler().contended.push_back(*this);
}

Pool::~Pool() { Contended::unlink(); }

Unit& Pool::add(std::string label, UnitOptions options) {
  scheduler().check_usable("add");
  dispatcher_->check_new(label, options.skills);
  std::unique_ptr<Unit> made{new Unit{*this, std::move(label), size() + 1, std::move(options)}};
  Unit& added = *units_.emplace_back(std::move(made));
  added.report_states(options_.states);
  if (!detail::Instruments::is_reported(*this)) added.leave_out_of_report();
  dispatcher_->enroll(added);
  return added;
}

int Pool::size() const {
  note_read();
  return static_cast<int>(units_.size());
}

Unit& Pool::operator[](std::string_view label) const {
  Unit* found = dispatcher_->labeled(label);
  if (found == nullptr) fail("{} has no unit \"{}\"; check its spelling, or add it first", name(), label);
  return *found;
}

Unit& Pool::unit(int number) const {
  if (number < 1 || number > size())
    fail("{} has no unit {} among {}; they count from 1", name(), number, size());
  return *units_[static_cast<std::size_t>(number) - 1];
}

Unit& Pool::unit_of(const Claim& claim) const {
  const Resource& resource = claim.resource();
  const detail::PoolMember* member = resource.extras_ != nullptr ? resource.extras_->member : nullptr;
  if (member == nullptr || member->dispatcher != dispatcher_.get()) {
    fail("the claim is on {}, which is no unit of {}", resource.name(), name());
  }
  return *member->unit;
}

/// A claim that has the terms of `demand`, and no unit yet.
Claim Pool::empty_claim(const UnitDemand& demand) {
  Claim claim{new detail::Holding{1}};
  detail::Terms& terms = claim.holding_->full_terms();
  terms.group = &dispatcher_->group_of(demand.skills);
  terms.priority = demand.priority;
  claim.holding_->preempts = demand.preempt;
  terms.wishes = {demand.kind, demand.cost};
  terms.quiet = demand.quiet;
  terms.same_unit = demand.same_unit;
  return claim;
}

Attempt<Claim> Pool::obtain(const UnitDemand& demand, Within deadline, bool may_balk) {
  detail::Task& self = scheduler().own_caller("acquire", deadline);
  Claim claim = empty_claim(demand);
  Service service{self, Service::Purpose::claim, 0, demand.if_preempted};
  const Verdict verdict = service.ask(*claim.holding_, deadline, may_balk);
  if (verdict != Verdict::granted) return Attempt<Claim>{verdict};
  service.perform(*claim.holding_);
  return Attempt<Claim>{std::in_place, std::move(claim)};
}

Claim Pool::acquire(const UnitDemand& demand) { return *obtain(demand, detail::no_deadline, false); }

Attempt<Claim> Pool::acquire(const UnitDemand& demand, Within deadline) {
  return obtain(demand, deadline, true);
}

Attempt<Claim> Pool::try_acquire(const UnitDemand& demand) {
  scheduler().check_usable("try_acquire");
  Claim claim = empty_claim(demand);
  const detail::SkillGroup& group = *claim.holding_->terms->group;
  if (group.free.empty()) {
    refuse(queue_);
    return Attempt<Claim>{Verdict::expired};
  }
  Unit& chosen = *dispatcher_->choose(group, nullptr, demand.cost).unit;
  queue_.meter.count_served_at_once();
  return Attempt<Claim>{std::in_place,
                        chosen.grant(*std::exchange(claim.holding_, nullptr), scheduler().running)};
}

Verdict Pool::serve(double duration, const UnitDemand& demand, Within deadline, bool may_balk) {
  detail::Task& self = scheduler().own_caller("use", deadline);
  scheduler().checked_delay(duration, "use");
  const Claim claim = empty_claim(demand);
  Service service{self, Service::Purpose::job, duration, demand.if_preempted};
  const Verdict verdict = service.ask(*claim.holding_, deadline, may_balk);
  if (verdict == Verdict::granted) service.perform(*claim.holding_);
  return verdict;
}

}  // namespace holdfast
