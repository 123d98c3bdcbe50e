#include <holdfast/sync/resource.hpp>

#include <algorithm>
#include <cmath>
#include <holdfast/random/stream.hpp>
#include <map>
#include "kernel/scheduler.hpp"
#include "sync/holding.hpp"

namespace holdfast {

using detail::fail;
using detail::Holding;
using detail::Request;

/// Serves in random order without a scan. A request's key lies an exponential draw beyond the last key served
/// in its priority; as the exponential has no memory, all that wait are then equally likely to be least.
struct Resource::Lottery {
  Stream stream;
  std::map<int, double> last_served;

  [[gnu::noinline]] double draw(int priority) { return last_served[priority] + stream.exponential(mean(1)); }
  [[gnu::noinline]] void note_served(const Request& request) {
    double& last = last_served[request.priority];
    last = std::max(last, request.key);
  }
};

Resource::Resource(Simulation& simulation, std::string name, int capacity, ResourceOptions options)
    : Facility{simulation, std::move(name)},
      capacity_{capacity},
      highest_capacity_{capacity},
      accounted_until_{clock().now},
      options_{options},
      queue_{*this, options.discipline == Discipline::first_fit ? detail::RequestQueue::Mode::first_fit
                                                                : detail::RequestQueue::Mode::in_order} {
  if (capacity < (options.variable ? 0 : 1)) {
    fail("{} cannot have a capacity of {}; give 1 or more, or 0 with the option {{.variable = true}}",
         this->name(), capacity);
  }
  if (options.discipline == Discipline::random) {
    lottery_ = new Lottery{Stream{simulation.seed(), "the queue of " + this->name()}, {}};
  }
  scheduler().contended.push_back(*this);
}

Resource::~Resource() {
  while (Holding* holding = holdings_.pop_front()) {
    holding->set_owner(nullptr);
    holding->resource = nullptr;
    free_units_.give_back(holding->units);
  }
  Contended::unlink();
  delete lottery_;
}

void Resource::check(const Demand& demand) const {
  if (demand.units < 1) fail("asked for {} units of {}; ask for 1 or more", demand.units, name());
  if (demand.units > capacity_ && !options_.variable) {
    fail(
        "asked for {} units of {}, whose capacity is {}; ask for fewer, or if it will grow, make it with the "
        "option {{.variable = true}}",
        demand.units, name(), capacity_);
  }
  if (demand.key.has_value() != (options_.discipline == Discipline::by_key)) {
    if (!demand.key) fail("{} serves by key, so give one, as in acquire({{.key = 2.5}})", name());
    fail("{} would ignore a key; make it with the option {{.discipline = hf::Discipline::by_key}}", name());
  }
  if (demand.key && std::isnan(*demand.key)) fail("the key of a request for {} is not a number", name());
}

[[gnu::flatten]] Holding* Resource::take_if_idle(const Demand& demand, Within deadline, detail::Task*& self) {
  self = &scheduler().own_caller("acquire", deadline);
  check(demand);
  if (!queue_.empty() || demand.units > working() - in_use_) return nullptr;
  queue_.meter.count_served_at_once();
  return grant(self, demand.units);
}

[[gnu::flatten]] detail::Handover Resource::enter(detail::ResourceWait& wait, const Demand& demand,
                                                  Within deadline, bool may_balk, detail::Grant& grant) {
  insert(wait, demand);
  settle();
  if (wait.covered) {
    grant = {grant_at_once(wait), Verdict::granted};
  } else if (queue_is_full()) {
    balk(wait);
    if (!may_balk) refuse_full_queue();
    grant.verdict = Verdict::balked;
  } else {
    queue_.join(wait);
    return scheduler().block(wait, deadline);
  }
  return {nullptr, nullptr};
}

void Resource::insert(Request& request, const Demand& demand) {
  request.amount = demand.units;
  request.preempts = demand.preempt;
  if (options_.discipline == Discipline::by_key) {
    request.key = *demand.key;
  } else if (options_.discipline == Discipline::lifo) {
    request.key = -static_cast<double>(queue_.last_sequence() + 1);
  } else if (options_.discipline == Discipline::random) {
    request.key = lottery_->draw(request.priority);
  }
  queue_.insert(request);
}

void Resource::renew_key(Request& request) {
  if (lottery_ != nullptr) {
    request.key = lottery_->draw(request.priority);
  } else if (options_.discipline != Discipline::by_key) {
    request.key = 0;
  } else if (const auto* service = dynamic_cast<detail::Service*>(request.wait)) {
    request.key = service->own_key;
  }
}

[[gnu::noinline]] void Resource::balk(Request& request) {
  queue_.erase(request);
  queue_.meter.count_balked();
  if (clock().observed) {
    scheduler().tell({.action = Action::balks,
                      .process = request.wait->task().process,
                      .component = this,
                      .amount = request.amount});
  }
  settle();
  note_change();
}

[[gnu::noinline]] void Resource::refuse_full_queue() const {
  fail(
      "the queue of {} is full, with {} waiting; to handle that, give hf::or_balk or a deadline as the last "
      "argument",
      name(), queue_.meter.length());
}

[[gnu::noinline]] Holding* Resource::grant_at_once(Request& request) {
  queue_.erase(request);
  queue_.meter.count_served_at_once();
  if (lottery_ != nullptr) lottery_->note_served(request);
  return grant(&request.wait->task(), static_cast<int>(request.amount));
}

Holding* Resource::grant_after_wait(Request& request) {
  queue_.serve(request);
  if (lottery_ != nullptr) lottery_->note_served(request);
  return grant(&request.wait->task(), static_cast<int>(request.amount));
}

[[gnu::flatten]] Holding* detail::ResourceWait::take() {
  if (queue == nullptr) refuse_destroyed();
  return static_cast<Resource&>(queue->facility()).grant_after_wait(*this);
}

Attempt<Claim> Resource::try_acquire(int units) {
  scheduler().check_usable("try_acquire");
  check(
      {.units = units, .key = options_.discipline == Discipline::by_key ? std::optional{0.0} : std::nullopt});
  if (units <= available()) {
    queue_.meter.count_served_at_once();
    return Attempt<Claim>{std::in_place, grant(scheduler().running, units)};
  }
  refuse(queue_);
  return Attempt<Claim>{Verdict::expired};
}

/// Taking what was set aside leaves all other requests covered as they were.
Holding* Resource::grant(detail::Task* owner, int units) {
  auto* holding = new Holding;
  holding->resource = this;
  holding->count = units;
  holding->number = ++claims_;
  holding->units = free_units_.take(units);
  holding->set_owner(owner);
  holdings_.push_back(*holding);
  account();
  in_use_ += units;
  if (clock().observed) tell_of_claim(Action::acquires, *holding);
  note_change();
  return holding;
}

void Resource::take_back(Holding& holding, bool preempted) noexcept {
  if (clock().observed) tell_of_claim(preempted ? Action::preempted : Action::releases, holding);
  account();
  in_use_ -= holding.count;
  free_units_.give_back(holding.units);
  holding.Link<Holding>::unlink();
  holding.set_owner(nullptr);
  holding.resource = nullptr;
}

void Resource::release(Holding& holding) noexcept {
  take_back(holding, false);
  settle();
  note_change();
}

/// Call before the units in use or the capacity change.
void Resource::account() noexcept {
  const double elapsed = clock().now - std::exchange(accounted_until_, clock().now);
  busy_time_ += in_use_ * elapsed;
  available_time_ += std::max(working(), in_use_) * elapsed;
}

void Resource::settle() noexcept {
  if (queue_.empty()) return;
  queue_.share_out(working() - in_use_);
  if (queue_.first_uncovered() != nullptr && queue_.first_uncovered()->preempts) preempt_for_queue();
}

int Resource::available() const {
  note_read();
  return static_cast<int>(std::max(0.0, working() - in_use_ - queue_.amount_asked()));
}

}  // namespace holdfast
