// Signals and meetings: objects whose waiters take nothing.

#include <fmt/format.h>

#include <limits>

#include "driver.hpp"

namespace rules::library {
namespace {

class Signal : public Object {
 public:
  Signal(Driver& driver, const Op& op)
      : driver_{driver},
        signal_{op.has("one_shot") ? hf::Signal{driver.sim, op.object(), hf::one_shot}
                                   : hf::Signal{driver.sim, op.object()}} {}

  void perform(const Op& op) override {
    if (op.verb == "fire") return signal_.fire();
    if (op.verb == "wait")
      return driver_.await(op, [&](auto... deadline) { return signal_.wait(deadline...); });
    const auto late = [&] { return hf::now() >= op.number(); };
    const std::vector<hf::Awaited> things{signal_, driver_.find(op.object(1)), late};
    if (op.verb == "wait_all")
      return driver_.await(op, [&](auto... deadline) { return hf::wait_all(things, deadline...); });
    driver_.await(op, [&](auto... deadline) {
      const std::optional<std::size_t> which = hf::wait_any(things, deadline...);
      if (which) driver_.say(fmt::format("saw {}", *which));
      return which.has_value();
    });
  }
  [[nodiscard]] std::string describe() const override { return std::to_string(signal_.times_fired()); }

 private:
  Driver& driver_;
  hf::Signal signal_;
};

// Each gives what is to be logged, or nothing at the deadline.
std::string meet(hf::Gather& place, const Op& op, hf::Within deadline) {
  return place.wait(op.number(), deadline) ? "complete" : "";
}

std::string meet(hf::Assembly& place, const Op& op, hf::Within deadline) {
  const hf::Assembled result = place.arrive(op.number(), deadline);
  if (result == hf::Assembled::expired) return {};
  return result == hf::Assembled::whole ? "complete" : "absorbed";
}

std::string meet(hf::Match& place, const Op& op, hf::Within deadline) {
  const auto other =
      place.wait(op.has("left") ? hf::Match::Side::left : hf::Match::Side::right, op.number(), deadline);
  return other ? "met " + other->name() : "";
}

template <class Place>
class Meeting : public Object {
 public:
  template <class... Size>
  Meeting(Driver& driver, const Op& op, Size... size)
      : driver_{driver}, place_{driver.sim, op.object(), size...} {}

  void perform(const Op& op) override {
    driver_.await(op, [&](hf::Within deadline = hf::within(std::numeric_limits<double>::infinity())) {
      const std::string result = meet(place_, op, deadline);
      if (!result.empty()) driver_.say(result);
      return !result.empty();
    });
  }
  [[nodiscard]] std::string describe() const override { return std::to_string(place_.queue_length()); }

 private:
  Driver& driver_;
  Place place_;
};

}  // namespace

std::unique_ptr<Object> make_gate(Driver& driver, const Op& op) {
  if (op.verb == "gather") return std::make_unique<Meeting<hf::Gather>>(driver, op, op.number());
  if (op.verb == "assembly") return std::make_unique<Meeting<hf::Assembly>>(driver, op, op.number());
  if (op.verb == "match") return std::make_unique<Meeting<hf::Match>>(driver, op);
  return std::make_unique<Signal>(driver, op);
}

}  // namespace rules::library
