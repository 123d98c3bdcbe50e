#include <holdfast/processes/checks.hpp>
#include <holdfast/processes/network.hpp>

#include "mover.hpp"

namespace holdfast {

/// On the map it is the process that made it or last moved it.
class Traveler::Body final : public movement::Mover {
 public:
  using Mover::Mover;
  Body(const Body&) = delete;
  Body& operator=(const Body&) = delete;
  ~Body() override {
    if (process != nullptr && current() == process) ways().map().show({.process = process});
  }

  const Process* process = nullptr;  // no `Ref`, as that process may own the traveler

 private:
  Motion identity() const override { return {.process = process}; }
};

Traveler::Traveler(Network& network, std::string_view place, std::optional<double> speed)
    : body_{std::make_shared<Body>(network.ways_, network.ways_->place(place))} {
  if (speed) set_speed(*speed);
  body_->process = current().get();
  body_->show();
}

void Traveler::travel_to(std::string_view place) {
  static_cast<void>(travel_to(place, within(movement::endless)));
}

Verdict Traveler::travel_to(std::string_view place, Within deadline) {
  const std::shared_ptr<Body> body = body_;
  const double expiry = movement::expiry_of(deadline, body->ways());
  if (!body->under_way()) body->process = current().get();
  const bool arrived = body->travel(body->ways().place(place), speed_.value_or(movement::endless), expiry);
  return arrived ? Verdict::granted : Verdict::expired;
}

void Traveler::set_speed(double speed) {
  check_positive("a traveler on " + body_->ways().name(), "the speed", speed);
  speed_ = speed;
}

Position Traveler::position() const { return body_->ways().position(body_->spot()); }

}  // namespace holdfast
