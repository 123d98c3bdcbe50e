#include "model.hpp"

#include <fmt/format.h>

#include <limits>
#include <utility>

namespace rules::model {

Log run(const Program& program) { return Model{program}.run(); }

Model::Model(const Program& program) : program_{program} {
  for (const Op& op : program.declarations) {
    if (op.verb == "process") {
      named_[op.object()] = &actors_.emplace_back(Actor{op.object(), op.number()});
    } else {
      objects_[op.object()] = make_object(*this, op);
    }
  }
}

Log Model::run() {
  for (const Op& op : script_of("main")) perform(op);
  return log_;
}

void Model::say(const std::string& what) {
  log_.push_back(fmt::format("{} {} {}", speaker_, chains.now, what));
}

const Script& Model::script_of(const std::string& name) const {
  static const Script none;
  return program_.scripts.contains(name) ? program_.scripts.at(name) : none;
}

Actor* Model::find(const std::string& name) const {
  return named_.contains(name) ? named_.at(name) : nullptr;
}

void Model::perform(const Op& op) {
  static const std::map<std::string, void (Model::*)(const Op&)> verbs{{"run", &Model::run_chains},
                                                                       {"run_until", &Model::run_chains},
                                                                       {"run_through", &Model::run_chains},
                                                                       {"step", &Model::run_chains},
                                                                       {"stop", &Model::stop},
                                                                       {"hold", &Model::hold},
                                                                       {"passivate", &Model::passivate},
                                                                       {"activate", &Model::activate},
                                                                       {"reactivate", &Model::activate},
                                                                       {"cancel", &Model::cancel},
                                                                       {"spawn", &Model::spawn},
                                                                       {"set_priority", &Model::set_priority},
                                                                       {"interrupt", &Model::interrupt},
                                                                       {"kill", &Model::kill},
                                                                       {"join", &Model::join},
                                                                       {"return", &Model::finish},
                                                                       {"schedule", &Model::schedule},
                                                                       {"unschedule", &Model::unschedule},
                                                                       {"until_clock", &Model::until_clock},
                                                                       {"until_idle", &Model::until_idle},
                                                                       {"look", &Model::look}};
  say(op.text);
  try {
    if (verbs.contains(op.verb)) return (this->*verbs.at(op.verb))(op);
    object(op.object()).perform(op);
  } catch (const Misuse&) {
    say("error");
  }
}

void Model::run_chains(const Op& op) {
  const double time = op.numbers.empty() ? std::numeric_limits<double>::infinity() : op.number();
  if (time < chains.now) throw Misuse{};
  stopping_ = false;
  while (!stopping_) {
    Actor* actor = chains.next(op.verb == "run_through" ? time + 0.5 : time);
    if (actor == nullptr) break;
    resume(*actor);
    if (op.verb == "step") break;
  }
  if (!op.numbers.empty() && !stopping_) chains.advance(time);
  speaker_ = "main";
}

void Model::resume(Actor& actor) {
  const Script& script = script_of(actor.name);
  chains.running = &actor;
  speaker_ = actor.name;
  actor.on_rescheduling = nullptr;
  if (const auto cleanup = std::exchange(actor.on_leaving_call, nullptr)) cleanup();
  if (actor.interrupted()) {
    const Interrupt& first = actor.interrupts.front();
    say(fmt::format("interrupted by {} with {} left", first.cause, *first.time_left));
    actor.interrupts.pop_front();
  } else if (actor.started) {
    conclude_wait(actor);
  }
  actor.started = true;
  while (chains.running == &actor) {
    if (actor.next_op == script.size()) return end(actor);
    actor.work_left = nullptr;
    perform(script[actor.next_op++]);
  }
  chains.apply_interrupt(actor);
}

std::optional<double> Model::deadline_of(const Op& op) const {
  return op.within ? std::optional{chains.now + *op.within} : std::nullopt;
}

void Model::await(const Op& op, Wait wait) {
  Actor& actor = *chains.running;
  const bool met = wait.met();
  chains.block(std::move(wait), deadline_of(op));
  if (!met) return;
  chains.running = &actor;
  conclude_wait(actor);
}

void Model::conclude_wait(Actor& actor) {
  const bool expired = std::exchange(actor.expired, false);
  const std::optional<Wait> wait = std::exchange(actor.wait, std::nullopt);
  chains.drop_deadline(actor);
  if (wait) expired ? wait->leave() : wait->take();
  const bool returns = chains.running == &actor;  // `use` goes on to hold
  if (returns && script_of(actor.name)[actor.next_op - 1].within) say(expired ? "expired" : "granted");
}

void Model::end(Actor& actor) {
  actor.ended = true;
  chains.remove(actor);
  if (actor.is_event) return;
  if (actor.on_leaving_call) actor.on_leaving_call();
  if (actor.started) log_.push_back(fmt::format("{} {} ends", actor.name, chains.now));
  for (const auto& [name, object] : objects_) object->process_ended(actor);
}

}  // namespace rules::model
