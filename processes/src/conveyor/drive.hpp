#pragma once

#include <cstddef>
#include <holdfast/kernel/simulation.hpp>
#include <holdfast/processes/conveyor.hpp>
#include <holdfast/sync/state.hpp>
#include <list>
#include <memory>

namespace holdfast {

/// Has a unit of a motor while any of that motor's belts has items, and starts and stops those belts.
class Conveyor::Drive {
 public:
  using Belts = std::list<Belt*>;

  /// The drive of the conveyors that have `motor` already, or else a new one.
  static std::shared_ptr<Drive> of(Resource& motor);
  explicit Drive(Resource& motor) : motor_{motor}, is_needed_{motor.simulation()} {}

  /// `belt` has got its first item. Give the result to `remove` when it has lost its last.
  Belts::iterator add(Belt& belt);
  void remove(Belts::iterator place);

  bool runs() const noexcept { return phase_ == Phase::running; }
  /// Its process if that waits for the motor, and otherwise nobody.
  Ref<> waiter() const { return phase_ == Phase::queuing ? process_ : nullptr; }

 private:
  enum class Phase { idle, queuing, running };

  void work();
  void enter(Phase phase);

  Resource& motor_;
  Ref<> process_;
  Belts belts_;
  State<bool> is_needed_;
  Phase phase_ = Phase::idle;
};

}  // namespace holdfast
