#include <holdfast/kernel/simulation.hpp>

#include <algorithm>
#include <cstdlib>
#include "kernel/scheduler.hpp"

namespace holdfast {

using detail::Scheduler;

Simulation::Simulation(Seed seed) : scheduler_{new Scheduler{*this, seed}}, clock_{scheduler_} {}

Simulation::~Simulation() {
  if (scheduler_->is_active()) {
    warn("a simulation was destroyed during its own run; call sim.stop()");
    std::abort();
  }
  scheduler_->shutdown();
  scheduler_->observers.detach_all();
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

const std::optional<FailureSite>& Simulation::failure() const noexcept { return scheduler_->failures.site(); }
const std::vector<std::string>& Simulation::warnings() const noexcept {
  return scheduler_->failures.warnings();
}
void Simulation::warn(std::string_view text) {
  scheduler_->failures.warn(fmt::format("{}: {}", detail::place_in(*scheduler_), text));
}
void Simulation::allow_deadlocks(bool on) noexcept { scheduler_->allows_deadlocks = on; }

void Simulation::set_calendar(const Calendar& calendar) noexcept { scheduler_->calendar = calendar; }
const Calendar& Simulation::calendar() const noexcept { return scheduler_->calendar; }
void Simulation::set_resolution(double step) { scheduler_->set_resolution(step); }
double Simulation::resolution() const noexcept { return scheduler_->resolution.step(); }
double Simulation::rounded(double time) const noexcept { return scheduler_->resolution.rounded(time); }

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

void Simulation::attach(Observer& observer) { scheduler_->observers.attach(observer); }
void Simulation::detach(Observer& observer) noexcept { scheduler_->observers.detach(observer); }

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
  scheduler.failures.note_gone_component(std::move(name_));
  scheduler.release();
}

Simulation& Component::simulation() const {
  return detail::checked_simulation(static_cast<Scheduler&>(*clock_));
}

}  // namespace holdfast
