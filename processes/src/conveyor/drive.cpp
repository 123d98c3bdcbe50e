#include "drive.hpp"

#include <holdfast/kernel/wakeup.hpp>
#include "belt.hpp"

namespace holdfast {

std::shared_ptr<Conveyor::Drive> Conveyor::Drive::of(Resource& motor) {
  Simulation& sim = motor.simulation();
  for (const Component* component : sim.components()) {
    const auto* const other = dynamic_cast<const Conveyor*>(component);
    if (other != nullptr && other->belt_ && other->belt_->drive && &other->belt_->drive->motor_ == &motor)
      return other->belt_->drive;
  }
  auto drive = std::make_shared<Drive>(motor);
  drive->process_ =
      sim.create({.name = "drive of " + motor.name(), .priority = top_priority}, [drive] { drive->work(); });
  return drive;
}

Conveyor::Drive::Belts::iterator Conveyor::Drive::add(Belt& belt) {
  is_needed_.set(true);
  activate(process_, delay(0));
  return belts_.insert(belts_.end(), &belt);
}

void Conveyor::Drive::remove(Belts::iterator place) {
  belts_.erase(place);
  if (!belts_.empty()) return;
  is_needed_.set(false);
  if (phase_ != Phase::queuing) return;
  phase_ = Phase::idle;
  interrupt(process_, "its belts are empty");
}

void Conveyor::Drive::enter(Phase phase) {
  for (Belt* belt : belts_) belt->advance();
  phase_ = phase;
  for (Belt* belt : belts_) belt->follow_drive();
}

void Conveyor::Drive::work() {
  for (;; enter(Phase::idle)) {
    try {
      while (belts_.empty()) passivate();
      if (motor_.available() == 0) enter(Phase::queuing);
      const Claim unit = motor_.acquire({.priority = 0});
      enter(Phase::running);
      // A shift or a stop that would let the job in hand finish stops a belt too, as it may never run empty.
      const auto must_stop = [&] { return !is_needed_.get() || motor_.in_use() > motor_.working_capacity(); };
      const Wakeup wakeup = wait_until(tracked, described("its belts to run empty", must_stop), or_interrupt);
      if (wakeup.interrupted()) continue;  // it has lost the motor
    } catch (const Interrupted&) {         // it needs the motor no more
      continue;
    }
  }
}

}  // namespace holdfast
