#pragma once

#include <cstddef>
#include <memory>
#include <string>

#include "ways.hpp"

namespace holdfast::movement {

/// The time at which a deadline expires. Throws `Error` at a bad one, and unless the caller is a process of
/// the simulation of `ways`.
double expiry_of(Within deadline, const Ways& ways);
/// The deadline that expires at that time.
Within deadline_at(double expiry);

/// What a traveler and a vehicle have in common: a spot on the network, and the means to change it. The calls
/// that block give false if `expiry` comes first.
class Mover {
 public:
  Mover(std::shared_ptr<Ways> ways, std::size_t place);
  Mover(const Mover&) = delete;
  Mover& operator=(const Mover&) = delete;
  virtual ~Mover() = default;

  Ways& ways() const noexcept { return *ways_; }
  Spot spot() const;
  /// How far it has come in all.
  double odometer() const;
  /// Whether a process is in `travel` or `stand`.
  bool under_way() const noexcept { return driver_ != nullptr; }

  /// `speed` is `endless` if only the links limit it.
  bool travel(std::size_t goal, double speed, double expiry);
  /// Spends time where it is.
  bool stand(double duration, double expiry);
  /// Ends the present hold, so that `await_power` is asked again.
  void jolt();
  /// Shows on the map where it stands, or how it moves.
  void show() const;

 private:
  class Driving;

  /// Blocks while it cannot move.
  virtual bool await_power(double /*expiry*/) { return true; }
  /// Is told before it moves along `arc`.
  virtual void note_arc(const Arc& /*arc*/) {}
  /// Who it is on the map.
  virtual Motion identity() const = 0;

  double time_for(const Route& route, std::size_t first, double speed) const;
  bool follow(const Route& route, double speed, double expiry, std::size_t& leg);
  bool cross(double speed, double expiry);
  double share_now() const;
  void halt();
  void tell(const std::string& words) const;

  std::shared_ptr<Ways> ways_;
  Simulation& sim_;
  Spot spot_;  // as of `since_`, if it moves
  double odometer_ = 0;
  Process* driver_ = nullptr;
  bool moves_ = false;
  double since_ = 0;
  double due_ = 0;  // at the end of its arc
};

}  // namespace holdfast::movement
