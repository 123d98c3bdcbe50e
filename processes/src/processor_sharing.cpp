#include <holdfast/processes/processor_sharing.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <holdfast/base/error.hpp>
#include <holdfast/kernel/simulation.hpp>
#include <holdfast/processes/checks.hpp>
#include <holdfast/sync/state.hpp>
#include <iterator>
#include <list>
#include <map>
#include <string>
#include <utility>

namespace holdfast {

/// All jobs advance alike, so one number, the work that each has had, orders them all and no job is touched
/// when the rate changes. Each job brings a process that queues for a unit of the resource and keeps it; the
/// units that these have set the rate. They are all alike, so the oldest leaves with any job.
class ProcessorSharing::Jobs : public std::enable_shared_from_this<Jobs> {
 public:
  explicit Jobs(Resource& resource)
      : time_in_system{resource.simulation(), resource.name() + ".time_in_system", Dimension::time},
        resource_{resource},
        sim_{resource.simulation()},
        name_{resource.name()} {}

  Verdict use(double work, Within deadline) {
    wait_until([] { return true; }, deadline);  // refuses a bad deadline, and a caller that is no process
    if (&current()->simulation() != &sim_) {
      throw Error{resource_.name() + " belongs to another simulation; simulations share nothing"};
    }
    check_at_least(resource_.name(), "the work", work, 0);
    Job job{Stay{time_in_system}, State<bool>{sim_}};
    advance();
    const double goal = attained_ + work;
    const auto place = goals_.emplace(goal, &job);
    add_request();
    plan();
    const auto leave = [&] {
      if (job.done.get()) return 0.0;
      advance();
      goals_.erase(place);
      ++abandoned_;
      plan();
      return std::max(0.0, goal - attained_);
    };
    try {
      const std::string words = "its work on " + resource_.name();
      if (wait_until(tracked, described(words, [&] { return job.done.get(); }), deadline))
        return Verdict::granted;
    } catch (Interrupted& interrupt) {
      interrupt.set_time_left(leave());
      throw;
    } catch (...) {
      leave();
      throw;
    }
    leave();
    return Verdict::expired;
  }

  Tally time_in_system;

 private:
  struct Job {
    Stay stay;
    State<bool> done;
  };
  using Requests = std::list<Ref<>>;

  void add_request() {
    const auto place = waiting_.emplace(waiting_.end());
    *place = sim_.spawn("a share of " + resource_.name(),
                        [self = shared_from_this(), place] { self->keep_unit(place); });
  }

  void keep_unit(Requests::iterator place) {
    Claim unit = resource_.acquire();
    for (;;) {
      move_request(place, waiting_, serving_);
      for (bool serves = true; serves;) {
        Wakeup wakeup = passivate(or_interrupt);
        serves = !wakeup.preempted();
        if (serves) wakeup.rethrow();
      }
      move_request(place, serving_, waiting_);
      unit.work(0);
    }
  }

  void move_request(Requests::iterator place, Requests& from, Requests& to) {
    advance();
    to.splice(to.end(), from, place);
    plan();
  }

  double rate() const {
    if (goals_.empty()) return 0;
    return std::min(1.0, static_cast<double>(serving_.size()) / static_cast<double>(goals_.size()));
  }

  /// Call before the rate changes.
  void advance() { attained_ += rate() * (sim_.now() - std::exchange(attained_at_, sim_.now())); }

  /// Schedules the next step. One that is due now stays, so that work which is up is not held back.
  void plan() {
    if (next_.time() == sim_.now()) return;
    next_.cancel();
    const bool requests_leave = abandoned_ > 0 || (finished_ > 0 && !serving_.empty());
    if (!requests_leave && rate() == 0) return;
    const double goal = requests_leave ? attained_ : std::max(attained_, goals_.begin()->first);
    next_ = sim_.schedule({.name = name_}, delay(requests_leave ? 0 : (goal - attained_) / rate()),
                          [self = shared_from_this(), goal] { self->step(goal); });
  }

  void step(double goal) {
    advance();
    attained_ = std::max(attained_, goal);  // rounding may have left it short
    for (; !goals_.empty() && goals_.begin()->first <= attained_; goals_.erase(goals_.begin()), ++finished_) {
      Job& job = *goals_.begin()->second;
      job.done.set(true);
      job.stay.finish();
    }
    if (goals_.empty()) attained_ = 0;
    for (; finished_ > 0 && !serving_.empty(); --finished_) dismiss(serving_, serving_.begin());
    for (; abandoned_ > 0; --abandoned_) {
      Requests& requests = waiting_.empty() ? serving_ : waiting_;
      dismiss(requests, std::prev(requests.end()));
    }
    plan();
  }

  static void dismiss(Requests& requests, Requests::iterator place) {
    kill(*place);
    requests.erase(place);
  }

  Resource& resource_;
  Simulation& sim_;
  std::string name_;     // the resource may be gone when a job is unwound
  double attained_ = 0;  // the work that a job would have had if it had been here since none was
  double attained_at_ = 0;
  std::multimap<double, Job*> goals_;  // what `attained_` is when each is done
  Requests serving_;
  Requests waiting_;
  std::size_t finished_ =
      0;  // jobs that have gone and whose requests have not; these leave once they are served
  std::size_t abandoned_ = 0;  // likewise, but these leave at once
  Event next_;
};

ProcessorSharing::ProcessorSharing(Resource& resource) : jobs_{std::make_shared<Jobs>(resource)} {}

void ProcessorSharing::use(double work) { static_cast<void>(use(work, within(HUGE_VAL))); }

Verdict ProcessorSharing::use(double work, Within deadline) {
  const std::shared_ptr<Jobs> jobs = jobs_;
  return jobs->use(work, deadline);
}

const Tally& ProcessorSharing::time_in_system() const noexcept { return jobs_->time_in_system; }

}  // namespace holdfast
