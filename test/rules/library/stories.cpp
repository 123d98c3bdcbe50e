// Scripts followed by stories, which rest wherever they can.

#include <limits>

#include "driver.hpp"

namespace rules::library {

/// Every other rest has its interrupt as a result.
hf::Story Driver::follow_as_story(const std::string& name) {
  const Farewell farewell{*this};
  if (!program_.scripts.contains(name)) co_return;
  for (const Op& op : program_.scripts.at(name)) {
    say(op.text);
    if (op.verb == "return") co_return;
    const hf::Within deadline = hf::within(op.within ? *op.within : std::numeric_limits<double>::infinity());
    const bool throws = log_.size() % 2 == 0;
    try {
      std::optional<hf::Wakeup> wakeup;
      bool granted = true;
      const std::function<bool()> predicate = op.verb.starts_with("until") ? predicate_of(op) : nullptr;
      if (op.verb == "hold" && op.has("at")) {
        co_await hf::rest(hf::at(op.number()));
      } else if (op.verb == "hold" && throws) {
        co_await hf::rest(op.number());
      } else if (op.verb == "hold") {
        wakeup = co_await hf::rest(op.number(), hf::or_interrupt);
      } else if (op.verb == "passivate" && throws) {
        granted = co_await hf::rest(deadline);
      } else if (op.verb == "passivate") {
        wakeup = co_await hf::rest(deadline, hf::or_interrupt);
      } else if (predicate && op.has("tracked")) {
        granted = co_await hf::rest(hf::tracked, predicate, deadline);
      } else if (predicate) {
        wakeup = co_await hf::rest(predicate, deadline, hf::or_interrupt);
      } else {
        perform(op);
        continue;
      }
      say_how_it_ended(op, granted, wakeup);
    } catch (...) {
      say_what_was_thrown();
    }
  }
}

std::function<bool()> Driver::predicate_of(const Op& op) {
  std::function<bool()> predicate;
  wanted_predicate_ = &predicate;
  perform(op);
  return predicate;
}

void Driver::say_how_it_ended(const Op& op, bool granted, std::optional<hf::Wakeup>& wakeup) {
  if (wakeup) wakeup->rethrow();
  if (op.within) say(granted && !(wakeup && wakeup->expired()) ? "granted" : "expired");
}

}  // namespace rules::library
