// Calls of `use`, which go on by themselves when they have lost their units.

#include "resource.hpp"

namespace rules::model {

void Resource::serve(Actor& actor, const std::shared_ptr<Job>& job) {
  Chains& chains = model_.chains;
  const int number = claims_made_ + 1;
  grant(actor, job->op->number(), job);
  job->end = chains.now + job->remaining;
  actor.on_leaving_call = [this, number] { release(number); };
  actor.on_rescheduling = [this, &actor, job] {
    job->remaining = job->end.value_or(model_.chains.now + job->remaining) - model_.chains.now;
    job->end = model_.chains.due(actor);
    if (requeue_if_at_work(actor, job)) preempt();
  };
  actor.work_left = [&chains, job] { return job->end ? *job->end - chains.now : job->remaining; };
  chains.remove(actor);
  chains.schedule(actor, *job->end, false);
}

bool Resource::is_over(const Claim& claim) const { return claim.job && claim.job->end == model_.chains.now; }

// A job that is paused queues only when it is to go on.
bool Resource::requeue_if_at_work(Actor& actor, const std::shared_ptr<Job>& job) {
  Chains& chains = model_.chains;
  if (!job->lost || actor.interrupted() || job->end.value_or(chains.now) == chains.now) return false;
  job->remaining = job->op->has("restart") ? job->op->number(1) : *job->end - chains.now;
  chains.remove(actor);
  chains.enter(actor);
  actor.wait = rejoin(actor, job);
  return true;
}

// Displaced jobs go ahead of all other keys, in the order in which they were first served.
Wait Resource::rejoin(Actor& actor, const std::shared_ptr<Job>& job) {
  job->lost = false;
  job->end.reset();
  actor.on_leaving_call = nullptr;
  actor.on_rescheduling = nullptr;
  actor.work_left = [job] { return job->remaining; };
  const double own_key = declaration_.has("by_key") ? job->op->number(1) : 0;
  queue_.enter(
      {&actor, job->op->number(), job->first_claim - 1e9, job->op->has("preempt"), own_key, job->keeps_seat});
  return {[this, &actor] { return covers(actor); }, [this, &actor, job] { serve(actor, job); },
          [this, &actor] { leave(actor); }};
}

}  // namespace rules::model
