// The operations of the kernel, as the rules state them.

#include <fmt/format.h>

#include "model.hpp"

namespace rules::model {

double Model::time_of(const Op& op, std::size_t index) const {
  if (op.numbers.size() <= index) return chains.now;
  const double time = op.has("at") ? op.number(index) : chains.now + op.number(index);
  if (time < chains.now) throw Misuse{};
  return time;
}

void Model::stop(const Op& /*op*/) { stopping_ = true; }

void Model::hold(const Op& op) {
  const double time = time_of(op);
  Actor& self = *chains.running;
  chains.remove(self);
  chains.schedule(self, time, false);
}

void Model::passivate(const Op& op) { chains.passivate(deadline_of(op)); }

void Model::finish(const Op& /*op*/) { end(*chains.running); }

void Model::activate(const Op& op) {
  Actor* actor = find(op.object());
  if (actor == nullptr) return;
  const double time = time_of(op);
  if (actor->ended || (op.verb == "activate" && !chains.idle(*actor))) return;
  if (actor->wait) throw Misuse{};

  if (op.has("before") || op.has("after")) {
    Actor* other = find(op.object(1));
    if (other == nullptr || chains.idle(*other)) return cancel(op);
    if (other == actor) return;
    chains.remove(*actor);
    chains.put_beside(*actor, *other, op.has("before"));
    return actor->note_rescheduling();
  }
  const bool prior = op.has("prior") || op.numbers.empty();
  if (actor == chains.running && prior && time == chains.now) return;
  chains.remove(*actor);
  chains.schedule(*actor, time, prior);
  actor->note_rescheduling();
}

void Model::cancel(const Op& op) {
  Actor* actor = find(op.object());
  if (actor == nullptr || chains.idle(*actor)) return;
  if (actor->wait) throw Misuse{};
  chains.remove(*actor);
  actor->note_rescheduling();
}

// Until it is spawned, an undeclared process stands for an empty handle.
void Model::spawn(const Op& op) {
  if (find(op.object()) != nullptr) return;
  named_[op.object()] = &actors_.emplace_back(Actor{op.object(), op.number()});
  chains.enter(actors_.back());
}

void Model::set_priority(const Op& op) {
  Actor* actor = find(op.object());
  if (actor == nullptr) return;
  chains.set_priority(*actor, op.number());
  for (const auto& [name, object] : objects_) object->priority_changed(*actor);
}

void Model::interrupt(const Op& op) {
  if (Actor* actor = find(op.object())) chains.interrupt(*actor, speaker_);
}

void Model::kill(const Op& op) {
  Actor* actor = find(op.object());
  if (actor == nullptr || actor->ended) return;
  for (const auto& [name, object] : objects_) object->process_killed(*actor);
  end(*actor);
}

void Model::join(const Op& op) {
  const Actor* actor = find(op.object());
  if (actor == nullptr || actor == chains.running) throw Misuse{};
  await(op, {[actor] { return actor->ended; }});
}

// The first number is the priority, after which the clause reads as that of an activation.
void Model::schedule(const Op& op) {
  const double time = time_of(op, 1);
  Actor* other = op.objects.size() > 1 ? find(op.object(1)) : nullptr;
  if (op.objects.size() > 1 && (other == nullptr || chains.idle(*other))) throw Misuse{};
  Actor& event = actors_.emplace_back(Actor{op.object(), op.number(), true});
  named_[event.name] = &event;
  other != nullptr ? chains.put_beside(event, *other, op.has("before"))
                   : chains.schedule(event, time, op.has("prior"));
}

void Model::unschedule(const Op& op) {
  Actor* event = find(op.object());
  if (event != nullptr && !event->started) chains.remove(*event);
}

void Model::until_clock(const Op& op) {
  await(op, {[this, &op] { return chains.now >= op.number(); }});
}

void Model::until_idle(const Op& op) {
  await(op, {[this, actor = find(op.object())] { return actor == nullptr || chains.idle(*actor); }});
}

void Model::look(const Op& /*op*/) {
  std::string text = "current";
  if (chains.running != nullptr) text += ' ' + chains.running->name;
  for (const Actor* actor : chains.search_order()) text += ' ' + actor->name + (actor->wait ? "*" : "");
  text += ", future";
  for (const Notice& notice : chains.future) text += fmt::format(" {}@{}", notice.actor->name, notice.time);
  text += ", deadlines";
  std::multimap<double, std::string> deadlines;
  for (const Notice& notice : chains.deadlines) deadlines.emplace(notice.time, notice.actor->name);
  for (const auto& [time, name] : deadlines) text += fmt::format(" {}@{}", name, time);
  for (const auto& [name, object] : objects_) text += fmt::format(", {} {}", name, object->describe());
  say(text);
}

}  // namespace rules::model
