#include "resource.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <limits>

namespace rules::model {

Resource::Resource(Model& model, const Op& declaration)
    : model_{model},
      declaration_{declaration},
      capacity_{declaration.number()},
      queue_limit_{declaration.numbers.size() > 1 ? declaration.number(1)
                                                  : std::numeric_limits<std::size_t>::max()},
      queue_{declaration.has("first_fit")} {}

void Resource::perform(const Op& op) {
  if (op.verb == "acquire" || op.verb == "use") return acquire(op);
  if (op.verb == "acquire_all" || op.verb == "acquire_any") return acquire_several(op);
  if (op.verb == "until_available") {
    return model_.await(op, {[this, &op] { return queue_.spare(free()) >= op.number(); }});
  }
  if (op.verb == "try_acquire") {
    if (queue_.spare(free()) > 0) grant(*model_.chains.running, 1);
    return;
  }
  if (op.verb != "release") return change_capacity(op);
  for (const Claim& claim : std::vector{claims_}) {
    if (claim.owner == model_.chains.running) release(claim.number);
  }
}

std::string Resource::describe() const {
  std::string text = fmt::format("available {} held by ", queue_.spare(free()));
  for (const Claim& claim : claims_) text += claim.owner->name;
  text += " awaited by ";
  for (const auto& request : takers_) text += request.actor->name;
  for (const auto& request : queue_.requests) text += request.actor->name;
  return text;
}

void Resource::priority_changed(Actor& actor) {
  put_back([&](const Queue::Request& taker) { return taker.actor == &actor; });
  queue_.priority_changed(actor);
  preempt();
}

void Resource::process_ended(Actor& actor) {
  const std::vector<Claim> latest_first{claims_.rbegin(), claims_.rend()};
  for (const Claim& claim : latest_first) {
    if (claim.owner == &actor) release(claim.number);
  }
}

int Resource::free() const {
  int units = working();
  for (const Claim& claim : claims_) units -= claim.size();
  for (const auto& taker : takers_) units -= taker.amount;
  return units;
}

bool Resource::covers(const Actor& actor) const {
  const auto is_own = [&](const Queue::Request& request) { return request.actor == &actor; };
  return std::ranges::any_of(takers_, is_own) || queue_.covers(actor, free());
}

bool Resource::overfull() const {
  const auto takes_seat = [](const Queue::Request& request) { return !request.keeps_seat; };
  return static_cast<std::size_t>(std::ranges::count_if(queue_.requests, takes_seat) +
                                  std::ranges::count_if(takers_, takes_seat)) > queue_limit_;
}

void Resource::enter(int units, int key, bool preempts) {
  const bool by_key = declaration_.has("by_key");
  if (!by_key) key = declaration_.has("lifo") ? -++requests_made_ : 0;
  queue_.enter({model_.chains.running, units, static_cast<double>(key), preempts, by_key ? key : 0.0});
  preempt();
}

void Resource::leave(Actor& actor) {
  put_back([&](const Queue::Request& taker) { return taker.actor == &actor; });
  queue_.leave(actor);
  preempt();
}

void Resource::grant(Actor& actor, int units, const std::shared_ptr<Job>& job) {
  std::set<int> taken;
  for (const Claim& claim : claims_) taken.insert(claim.units.begin(), claim.units.end());
  Claim claim{&actor, {}, ++claims_made_, job};
  for (int unit = 1; std::ssize(claim.units) < units; ++unit) {
    if (!taken.contains(unit)) claim.units.insert(unit);
  }
  claims_.push_back(claim);
  if (!job) model_.say(fmt::format("has {} of {}", fmt::join(claim.units, " "), declaration_.object()));
  leave(actor);
}

void Resource::release(int number) {
  std::erase_if(claims_, [&](const Claim& claim) { return claim.number == number; });
  preempt();
}

// "acquire r0 UNITS [KEY] [preempt]" or "use r0 UNITS DURATION [preempt] [restart | tell]"
void Resource::acquire(const Op& op) {
  Actor& self = *model_.chains.running;
  if (op.number() > capacity_ && !declaration_.has("variable")) throw Misuse{};
  enter(op.number(), op.numbers.back(), op.has("preempt"));
  if (!covers(self) && overfull()) {
    leave(self);
    return balk(op);
  }
  if (op.verb == "use") self.work_left = [&op] { return op.number(1); };
  const auto take = [this, &self, &op] {
    if (op.verb == "acquire") return grant(self, op.number());
    serve(self, std::make_shared<Job>(Job{&op, static_cast<double>(op.number(1)), claims_made_ + 1}));
  };
  model_.await(op, {[this, &self] { return covers(self); }, take, [this, &self] { leave(self); }});
}

// "acquire_all r0 UNITS r1 UNITS KEY", and likewise acquire_any
void Resource::acquire_several(const Op& op) {
  Actor& self = *model_.chains.running;
  const bool all = op.verb == "acquire_all";
  const std::vector legs{this, &dynamic_cast<Resource&>(model_.object(op.object(1)))};
  const auto met = [=, &self] {
    return all ? legs[0]->covers(self) && legs[1]->covers(self)
               : legs[0]->covers(self) || legs[1]->covers(self);
  };
  const auto leave_both = [=, &self] {
    for (Resource* leg : legs) leg->leave(self);
  };
  const auto take = [=, &self, &op] {
    const bool first = legs[0]->covers(self);
    if (first) legs[0]->grant(self, op.number(0));
    if (all || !first) legs[1]->grant(self, op.number(1));
    leave_both();
  };

  for (const int i : {0, 1}) legs[i]->enter(op.number(i), op.number(2), false);
  int full = 0;
  for (Resource* leg : legs) {
    if (met() || !leg->overfull()) continue;
    leg->leave(self);
    ++full;
  }
  if (full < (all ? 1 : 2)) return model_.await(op, {met, take, leave_both});
  leave_both();
  balk(op);
}

void Resource::balk(const Op& op) {
  if (!op.within) throw Misuse{};
  model_.say("balked");
}

}  // namespace rules::model
