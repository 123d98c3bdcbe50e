#include "driver.hpp"

#include <fmt/format.h>

namespace rules::library {

Log run(const Program& program, Options options) { return Driver{program, options}.run(); }

Driver::Driver(const Program& program, Options options) : program_{program}, options_{options} {
  sim.audit_tracked_waits(options.audited);
  if (options.observed) sim.attach(*this);
  for (const Op& op : program.declarations) {
    if (op.verb == "process") {
      make_process(op);
    } else {
      objects_[op.object()] = make_object(*this, op);
    }
  }
}

Log Driver::run() {
  follow("main");
  return log_;
}

std::string Driver::speaker() const { return hf::current() ? hf::current()->name() : outsider_; }

void Driver::say(const std::string& what) {
  log_.push_back(fmt::format("{} {} {}", speaker(), sim.now(), what));
}

hf::Ref<> Driver::find(const std::string& name) const {
  return processes_.contains(name) ? processes_.at(name) : nullptr;
}

void Driver::make_process(const Op& op) {
  const auto body = [this, &op] {
    const Farewell farewell{*this};
    follow(op.object());
  };
  if (find(op.object())) return;
  const hf::ProcessOptions options{.name = op.object(), .priority = op.number()};
  const auto make = [&](auto life) {
    return op.verb == "spawn" ? sim.spawn(options, life) : sim.create(options, life);
  };
  const bool is_story = (options_.stories >> processes_.size() % 32 & 1) != 0;
  processes_[op.object()] =
      is_story ? make([this, &op] { return follow_as_story(op.object()); }) : make(body);
}

void Driver::follow(const std::string& name) {
  if (!program_.scripts.contains(name)) return;
  for (const Op& op : program_.scripts.at(name)) {
    say(op.text);
    if (op.verb == "return") return;
    try {
      perform(op);
    } catch (...) {
      say_what_was_thrown();
    }
  }
}

/// Passes a kill on.
void Driver::say_what_was_thrown() {
  try {
    throw;
  } catch (const hf::Interrupted& interrupt) {
    say(fmt::format("interrupted by {} with {} left", interrupt.cause(), interrupt.time_left()));
  } catch (const hf::Error& error) {
    say(sim.failure() ? error.what() : "error");
  }
}

void Driver::perform(const Op& op) {
  const std::string& verb = op.verb;
  const hf::Ref<> target = op.objects.empty() ? nullptr : find(op.object());
  if (verb.starts_with("run") || verb == "step") return run_chains(op);
  if (verb == "stop") return sim.stop();
  if (verb == "hold") return op.has("at") ? hf::hold_until(op.number()) : hf::hold(op.number());
  if (verb == "passivate") return await(op, [](auto... deadline) { return hf::passivate(deadline...); });
  if (verb.ends_with("activate")) return activate(op);
  if (verb == "cancel") return hf::cancel(target);
  if (verb == "spawn") return make_process(op);
  if (verb == "set_priority") return target ? target->set_priority(op.number()) : void();
  if (verb == "interrupt") return hf::interrupt(target, speaker());
  if (verb == "kill") return hf::kill(target);
  if (verb == "join") return await(op, [&](auto... deadline) { return hf::join(target, deadline...); });
  if (verb == "schedule") return schedule(op);
  if (verb == "unschedule") return static_cast<void>(events_[op.object()].cancel());
  if (verb == "until_clock") return until(op, [&] { return hf::now() >= op.number(); });
  if (verb == "until_idle") return until(op, [target] { return !target || target->idle(); });
  if (verb == "look") return look();
  object(op.object()).perform(op);
}

void Driver::run_chains(const Op& op) {
  if (op.verb == "step") return static_cast<void>(sim.step());
  if (op.verb == "run") return static_cast<void>(sim.run());
  for (double time = sim.now() + 0.5; options_.paused && time <= op.number(); time += 0.5) {
    if (sim.pause_at(time).reason == hf::Reason::stopped) return;
  }
  op.verb == "run_until" ? sim.run_until(op.number()) : sim.run_through(op.number());
}

std::optional<hf::When> Driver::when_of(const Op& op, std::size_t index) const {
  if (op.has("before")) return hf::before(find(op.object(1)));
  if (op.has("after")) return hf::after(find(op.object(1)));
  if (op.numbers.size() <= index) return std::nullopt;
  const double number = op.number(index);
  if (op.has("at")) return op.has("prior") ? hf::at(number, hf::prior) : hf::at(number);
  return op.has("prior") ? hf::delay(number, hf::prior) : hf::delay(number);
}

void Driver::activate(const Op& op) {
  const hf::Ref<> target = find(op.object());
  const auto when = when_of(op);
  if (op.verb == "activate") return when ? hf::activate(target, *when) : hf::activate(target);
  when ? hf::reactivate(target, *when) : hf::reactivate(target);
}

void Driver::schedule(const Op& op) {
  const auto fire = [this, &op] {
    outsider_ = op.object();
    follow(op.object());
    outsider_ = "main";
  };
  events_[op.object()] = sim.schedule({.name = op.object(), .priority = op.number()}, *when_of(op, 1), fire);
}

void Driver::look() {
  std::string text = "current";
  for (const auto& entry : sim.current_chain()) {
    text += ' ' + entry.name + (entry.status == hf::Status::blocked ? "*" : "");
  }
  text += ", future";
  std::string deadlines = ", deadlines";
  for (const auto& entry : sim.future_chain()) {
    (entry.kind == hf::ChainEntry::Kind::deadline ? deadlines : text) +=
        fmt::format(" {}@{}", entry.name, entry.time);
  }
  text += deadlines;
  for (const auto& [name, object] : objects_) text += fmt::format(", {} {}", name, object->describe());
  say(text);
}

}  // namespace rules::library
