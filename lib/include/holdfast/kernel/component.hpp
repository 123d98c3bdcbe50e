#pragma once

#include <holdfast/detail/base/link.hpp>
#include <holdfast/detail/kernel/clock.hpp>
#include <holdfast/detail/kernel/component_vector.hpp>
#include <string>

namespace holdfast {

class Simulation;

/// The base of a simulation's named parts: resources, stores, tallies and the like. One may be destroyed
/// before or after its simulation, but cannot be copied or moved: keep many in a `std::deque`.
class Component : private detail::Link<Component> {
 public:
  Component(const Component&) = delete;
  Component& operator=(const Component&) = delete;
  virtual ~Component();

  /// What reports, traces and errors call it.
  const std::string& name() const noexcept { return name_; }
  /// Throws `Error` if the simulation is gone.
  Simulation& simulation() const;

  /// Forgets what was measured so far, as at the end of a warm-up.
  virtual void reset_statistics() {}

 protected:
  /// Throws `Error` if `name` is empty.
  Component(Simulation& simulation, std::string name);

  /// For the library's own components. Others ask `simulation()` for the time.
  detail::Clock& clock() const noexcept { return *clock_; }

 private:
  friend class Simulation;
  friend class detail::Chain<Component>;

  detail::Clock* clock_;
  std::string name_;
};

}  // namespace holdfast
