#include <holdfast/kernel/simulation.hpp>

#include <algorithm>
#include <cstdlib>
#include <exception>
#include "kernel/scheduler.hpp"

namespace holdfast {

using detail::Scheduler;

Simulation::Simulation(Seed seed) : scheduler_{new Scheduler{*this, seed}}, clock_{scheduler_} {}

Simulation::~Simulation() {
  if (scheduler_->is_active()) {
    scheduler_->warn(scheduler_->place() +
                     ": a simulation was destroyed during its own run; call sim.stop()");
    std::abort();
  }
  scheduler_->shutdown();
  while (Observer* observer = scheduler_->observers.first()) detach(*observer);
  detail::StackPool::give_back(std::move(scheduler_->stacks));
  scheduler_->simulation = nullptr;
  scheduler_->release();
}

Outcome Simulation::run() { return scheduler_->run(detail::never, Scheduler::Until::before); }
Outcome Simulation::run_until(double time) { return scheduler_->run(time, Scheduler::Until::before); }
Outcome Simulation::run_through(double time) { return scheduler_->run(time, Scheduler::Until::through); }
Outcome Simulation::pause_at(double time) { return scheduler_->run(time, Scheduler::Until::pause); }
Outcome Simulation::step() { return scheduler_->run(detail::never, Scheduler::Until::step); }

void Simulation::stop() { scheduler_->stop(); }

void Simulation::shutdown() {
  if (scheduler_->is_active())
    detail::fail("a simulation cannot be shut down during its own run; call sim.stop()");
  scheduler_->shutdown();
}

std::optional<double> Simulation::next_time() const {
  detail::read_unwatchable();
  return scheduler_->next_time();
}

std::uint64_t Simulation::steps() const noexcept {
  detail::read_unwatchable();
  return scheduler_->steps;
}

std::size_t Simulation::live_count() const noexcept {
  detail::read_unwatchable();
  return scheduler_->live_count;
}

std::vector<Ref<>> Simulation::processes() const {
  detail::read_unwatchable();
  std::vector<Ref<>> all;
  for (const detail::Task& task : scheduler_->live) all.emplace_back(task.process);
  return all;
}

std::vector<ChainEntry> Simulation::current_chain() const { return scheduler_->list_current(); }
std::vector<ChainEntry> Simulation::future_chain() const { return scheduler_->list_future(); }
std::string Simulation::diagnosis() const { return scheduler_->diagnosis(); }
const std::optional<FailureSite>& Simulation::failure() const noexcept { return scheduler_->failure; }
const std::vector<std::string>& Simulation::warnings() const noexcept { return scheduler_->warnings; }

std::vector<Component*> Simulation::components() const {
  std::vector<Component*> all;
  for (Component& component : scheduler_->components) all.push_back(&component);
  return all;
}

void Simulation::reset_statistics() {
  scheduler_->check_own_call("reset_statistics");
  for (Component& component : scheduler_->components) component.reset_statistics();
  if (scheduler_->observed) scheduler_->tell({.action = Action::statistics_reset});
}

void Simulation::attach(Observer& observer) {
  if (observer.linked()) detail::fail("the observer is attached already; detach it first");
  scheduler_->observers.push_back(observer);
  scheduler_->observed = true;
}

void Simulation::detach(Observer& observer) noexcept {
  if (observer.linked()) observer.unlink();
  scheduler_->observed = !scheduler_->observers.empty();
}

Observer::~Observer() {
  if (linked()) unlink();
}

const Seed& Simulation::seed() const noexcept { return scheduler_->seed; }

const Seed& detail::claim_stream(Simulation& simulation, std::string_view name) {
  if (!Scheduler::of(simulation).stream_names.emplace(name).second) {
    detail::fail(
        "there is already a stream named \"{}\", and a second would repeat its draws; pass the first "
        "by reference, or choose another name",
        name);
  }
  return simulation.seed();
}

void Simulation::set_stack_size(std::size_t bytes) {
  scheduler_->stack_size = detail::checked_stack_size(bytes);
}
void Simulation::set_stack_guard(StackGuard guard) noexcept { scheduler_->stack_guard = guard; }
void Simulation::audit_tracked_waits(bool on) noexcept { scheduler_->audits = on; }

void Simulation::set_step_limit(std::uint64_t steps) {
  if (steps == 0) detail::fail("the step limit must be at least 1");
  scheduler_->set_step_limit(std::min(steps, std::uint64_t{1} << 62));  // so that adding it cannot wrap
}

Component::Component(Simulation& simulation, std::string name)
    : clock_{&Scheduler::of(simulation)}, name_{std::move(name)} {
  if (name_.empty()) detail::fail("a resource, store or measure needs a name, for reports and errors");
  Scheduler::of(simulation).retain();
  Scheduler::of(simulation).components.push_back(*this);
}

Component::~Component() {
  unlink();
  auto& scheduler = static_cast<Scheduler&>(*clock_);
  // A model that is built in an inner scope leaves its processes with references to nothing.
  const bool about_to_run = scheduler.steps == 0 && scheduler.live_count != 0;
  if (about_to_run && !scheduler.destroying && !scheduler.is_active() && std::uncaught_exceptions() == 0) {
    scheduler.gone_before_run = std::move(name_);
  }
  scheduler.release();
}

Simulation& Component::simulation() const { return static_cast<Scheduler*>(clock_)->owner(); }

}  // namespace holdfast
