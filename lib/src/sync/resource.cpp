#include <holdfast/sync/resource.hpp>

#include <algorithm>
#include <cmath>
#include <holdfast/random/stream.hpp>
#include <map>
#include <new>
#include <utility>
#include "kernel/scheduler.hpp"
#include "sync/dispatcher.hpp"
#include "sync/resource_extras.hpp"
#include "sync/service.hpp"

// The life of a resource, and the requests to it.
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
      installed_{capacity},
      working_{capacity},
      unreserved_{capacity},
      short_limit_{options.discipline == Discipline::fifo ? static_cast<unsigned>(capacity) : 0},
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
    free_numbers_.give_back(holding->units);
  }
  if (extras_ != nullptr) {
    while (Request* taker = extras_->takers.first()) put_back(*taker);
    extras_->lost.append(extras_->dying);
    while (Holding* holding = extras_->lost.pop_front()) holding->terms->lost_at = nullptr;
    delete extras_;
  }
  while (spares_ != nullptr) delete std::exchange(spares_, spares_->next_spare());
  Contended::unlink();
  delete lottery_;
}

Resource::Extras& Resource::extras() {
  Extras& all = extras_for_preemption();
  plain_ = false;
  short_limit_ = 0;
  return all;
}

[[gnu::noinline]] Resource::Extras& Resource::extras_for_preemption() {
  if (extras_ == nullptr) {
    account();
    extras_ = new Extras{*this};
  }
  return *extras_;
}

void Resource::check(const Demand& demand) const {
  if (demand.units < 1) fail("asked for {} units of {}; ask for 1 or more", demand.units, name());
  if (demand.units > capacity_ && !options_.variable) {
    fail(
        "asked for {} units of {}, whose capacity is {}; ask for fewer, or if it will grow, make it with the "
        "option {{.variable = true}}",
        demand.units, name(), capacity_);
  }
  if (demand.units > installed_ && extras_ != nullptr && extras_->member != nullptr) {
    fail("asked for {} units of {}, which is one unit of a pool; ask for 1", demand.units, name());
  }
  if (demand.key.has_value() != (options_.discipline == Discipline::by_key)) {
    if (!demand.key) fail("{} serves by key, so give one, as in acquire({{.key = 2.5}})", name());
    fail("{} would ignore a key; make it with the option {{.discipline = hf::Discipline::by_key}}", name());
  }
  if (demand.key && std::isnan(*demand.key)) fail("the key of a request for {} is not a number", name());
}

[[gnu::noinline, gnu::flatten]] detail::Handover Resource::ask(detail::Asking& asking, const Demand& demand,
                                                               Within deadline, bool may_balk) {
  detail::Task& self = scheduler().own_caller("acquire", deadline);
  check(demand);
  if (!queue_.empty() || demand.units > supply()) return enter(asking, demand, deadline, may_balk);
  queue_.meter.count_served_at_once();
  Holding* holding = make_holding(demand.units);
  holding->preempts = demand.preempt;
  if (demand.key || demand.priority || demand.quiet) [[unlikely]] {
    holding->set_terms(demand.key.value_or(0), demand.priority, demand.quiet);
  }
  asking.answer = {grant(*holding, &self), Verdict::granted};
  return {nullptr, nullptr};
}

detail::Handover Resource::enter(detail::Asking& asking, const Demand& demand, Within deadline,
                                 bool may_balk) {
  detail::ResourceWait& wait = *new (&asking.wait) detail::ResourceWait{*scheduler().running};
  insert(wait, demand);
  // One more behind a request that must wait changes nothing at a plain resource.
  const bool is_behind = !wait.covered && queue_.first_uncovered() != &wait;
  if (!is_behind || extras_ != nullptr || options_.discipline == Discipline::first_fit) settle();
  if (wait.covered) {
    asking.answer = {grant_at_once(wait), Verdict::granted};
  } else if (queue_is_full()) {
    balk(wait);
    if (!may_balk) queue_.refuse_as_full();
    asking.answer = {nullptr, Verdict::balked};
  } else {
    queue_.join(wait);
    return scheduler().block(wait, deadline);
  }
  return {nullptr, nullptr};
}

void Resource::insert(Request& request, const Demand& demand) {
  request.amount = demand.units;
  request.preempts = demand.preempt;
  request.quiet = demand.quiet;
  if (demand.priority) {
    request.priority = *demand.priority;
    request.own_priority = true;
  }
  if (options_.discipline == Discipline::by_key) {
    request.key = *demand.key;
  } else if (options_.discipline == Discipline::lifo) {
    request.key = -static_cast<double>(queue_.last_sequence() + 1);
  } else if (options_.discipline == Discipline::random) {
    request.key = lottery_->draw(request.priority);
  } else if (!plain_) [[unlikely]] {
    renew_key(request);
  }
  queue_.insert(request);
}

/// A pool numbers the requests to its units, so that they have an order among its own.
[[gnu::noinline]] void Resource::renew_key(Request& request) {
  if (extras_ != nullptr && extras_->member != nullptr)
    request.sequence = extras_->member->dispatcher->next_sequence();
  if (lottery_ != nullptr) {
    request.key = lottery_->draw(request.priority);
  } else if (options_.discipline != Discipline::by_key) {
    request.key = 0;
  } else if (const auto* service = dynamic_cast<detail::Service*>(request.wait)) {
    request.key = service->own_key;
  }
}

[[gnu::noinline]] void Resource::balk(Request& request) {
  queue_.balk(request);
  settle();
  note_change();
}

[[gnu::noinline]] Holding* Resource::grant_at_once(Request& request) {
  if (request.takes_over) put_back(request);
  queue_.erase(request);
  queue_.meter.count_served_at_once();
  request.since = clock().now;
  return grant_for(request);
}

[[gnu::noinline, gnu::flatten]] Holding* Resource::grant_after_wait(Request& request) {
  if (request.takes_over) put_back(request);
  queue_.serve(request);
  return grant_for(request);
}

Holding* Resource::grant_for(const Request& request) {
  if (lottery_ != nullptr) lottery_->note_served(request);
  Holding* holding = make_holding(static_cast<int>(request.amount));
  holding->waited = clock().now - request.since;
  holding->preempts = request.preempts;
  if (request.quiet || request.own_priority || options_.discipline == Discipline::by_key) [[unlikely]] {
    holding->set_terms(request.key, request.own_priority ? std::optional{request.priority} : std::nullopt,
                       request.quiet);
  }
  return grant(*holding, &request.wait->task());
}

void detail::ResourceWait::reprioritize() {
  if (takes_over && !own_priority) static_cast<Resource&>(queue->facility()).put_back(*this);
  QueueWait::reprioritize();
}

void detail::ResourceWait::withdraw(Cause cause) noexcept {
  if (takes_over) static_cast<Resource&>(queue->facility()).put_back(*this);
  QueueWait::withdraw(cause);
}

Attempt<Claim> Resource::try_acquire(int units) {
  scheduler().check_usable("try_acquire");
  check(
      {.units = units, .key = options_.discipline == Discipline::by_key ? std::optional{0.0} : std::nullopt});
  if (units <= available()) {
    queue_.meter.count_served_at_once();
    return Attempt<Claim>{std::in_place, grant_new(units, scheduler().running)};
  }
  refuse(queue_);
  return Attempt<Claim>{Verdict::expired};
}

}  // namespace holdfast
