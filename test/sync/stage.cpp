#include "stage.hpp"

#include <fmt/format.h>

#include <limits>
#include <stdexcept>
#include <utility>

namespace testing {

Stage::Stage() { sim.audit_tracked_waits(true); }

hf::Ref<> Stage::at(double time, std::string_view name, Body body, int priority) {
  auto process = sim.create({.name = name, .priority = priority}, std::move(body));
  hf::activate(process, hf::at(time));
  return process;
}

hf::Ref<> Stage::at(double time, Tie tie, std::string_view name, Body body, int priority) {
  if (tie == Tie::first) return at(time, name, std::move(body), priority);
  const auto at_the_last_moment = [time, body = std::move(body)] {
    hf::hold_until(time);
    body();
  };
  return at(time - 1.0 / 64, name, at_the_last_moment, priority);
}

void Stage::event(double time, Body action) { sim.schedule(hf::at(time), std::move(action)); }

void Stage::say(std::string_view what) {
  const auto self = hf::current();
  log += fmt::format("{}{}{}@{}", log.empty() ? "" : " ", self ? self->name() : "", what, sim.now());
}

Body Stage::visit(hf::Resource& resource, double duration, hf::Demand demand) {
  return [this, &resource, duration, demand] {
    bear([&] {
      const auto claim = resource.acquire(demand);
      say("+");
      hf::hold(duration);
      say("-");
    });
  };
}

Body Stage::work(hf::Resource& resource, hf::Job job) {
  return [this, &resource, job] {
    bear([&] {
      resource.use(job);
      say();
    });
  };
}

std::optional<double> Stage::bear(const Body& body) {
  try {
    body();
    return std::nullopt;
  } catch (const hf::Interrupted& interrupt) {
    say("!" + interrupt.cause());
    return interrupt.time_left();
  }
}

const std::string& Stage::played() {
  sim.run();
  return log;
}

boost::test_tools::assertion_result Stage::refused(Body body, std::initializer_list<std::string_view> parts) {
  sim.spawn("culprit", std::move(body));
  return refuses([this] { sim.run(); }, parts);
}

hf::Figure Stage::figure(std::string_view name) const {
  for (const auto& figure : hf::figures(sim)) {
    if (figure.name == name) return figure;
  }
  throw std::out_of_range{fmt::format("there is no figure {}", name)};
}

double Stage::value_of(std::string_view name) const {
  return figure(name).value.value_or(std::numeric_limits<double>::quiet_NaN());
}

void in_both_orders(const std::function<void(Stage&, Tie)>& play) {
  for (const Tie tie : both_orders) {
    BOOST_TEST_CONTEXT((tie == Tie::first ? "first in the tie" : "last in the tie")) {
      Stage stage;
      play(stage, tie);
    }
  }
}

}  // namespace testing
