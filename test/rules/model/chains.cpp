#include "chains.hpp"

#include <algorithm>
#include <utility>

namespace rules::model {
namespace {

bool contains(const std::vector<Actor*>& list, const Actor& actor) {
  return std::count(list.begin(), list.end(), &actor) > 0;
}

void insert_beside(std::vector<Actor*>& list, Actor& actor, const Actor& other, bool before) {
  list.insert(std::find(list.begin(), list.end(), &other) + (before ? 0 : 1), &actor);
}

auto notice_of(const Actor& actor) {
  return [&actor](const Notice& notice) { return notice.actor == &actor; };
}

}  // namespace

bool Chains::idle(const Actor& actor) const { return !due(actor); }

std::optional<double> Chains::due(const Actor& actor) const {
  if (contains(current, actor)) return now;
  const auto notice = std::find_if(future.begin(), future.end(), notice_of(actor));
  if (notice == future.end()) return std::nullopt;
  return notice->time;
}

std::vector<Actor*> Chains::search_order() const {
  std::vector<Actor*> order = current;
  std::erase_if(order, [this](const Actor* actor) { return actor == running || contains(front, *actor); });
  std::stable_sort(order.begin(), order.end(),
                   [](const Actor* a, const Actor* b) { return a->priority > b->priority; });
  order.insert(order.begin(), front.begin(), front.end());
  return order;
}

void Chains::remove(Actor& actor) {
  unblock(actor);
  std::erase(front, &actor);
  std::erase(current, &actor);
  std::erase_if(future, notice_of(actor));
  actor.gave_way = false;
  actor.give_up = nullptr;
  if (running == &actor) running = nullptr;
}

void Chains::enter(Actor& actor) { current.push_back(&actor); }

void Chains::run_directly(Actor& actor) {
  if (running != nullptr && !running->is_event && !actor.is_event) {
    running->gave_way = true;
    front.insert(front.begin(), std::exchange(running, nullptr));
  }
  front.insert(front.begin(), &actor);
  enter(actor);
}

void Chains::schedule(Actor& actor, double time, bool prior) {
  if (time == now) return prior ? run_directly(actor) : enter(actor);
  future.insert(prior ? future.begin() : future.end(), {&actor, time});
  std::stable_sort(future.begin(), future.end(),
                   [](const Notice& a, const Notice& b) { return a.time < b.time; });
}

void Chains::put_beside(Actor& actor, Actor& other, bool before) {
  if (&other == running && before) return run_directly(actor);
  if (!contains(current, other)) {
    const auto notice = std::find_if(future.begin(), future.end(), notice_of(other));
    future.insert(notice + (before ? 0 : 1), Notice{&actor, notice->time});
    return;
  }
  insert_beside(current, actor, other, before);
  if (&other == running) {
    front.insert(front.begin(), &actor);
  } else if (contains(front, other) && actor.priority >= other.priority) {
    insert_beside(front, actor, other, before || actor.priority > other.priority);
  }
}

void Chains::set_priority(Actor& actor, int priority) {
  actor.priority = priority;
  if (!actor.gave_way) std::erase(front, &actor);
  if (std::erase(current, &actor) > 0) enter(actor);
}

void Chains::block(Wait wait, std::optional<double> deadline) {
  running->wait = std::move(wait);
  if (deadline) deadlines.push_back({running, *deadline});
  running = nullptr;
}

void Chains::passivate(std::optional<double> deadline) {
  Actor& actor = *running;
  remove(actor);
  if (deadline) deadlines.push_back({&actor, *deadline});
}

void Chains::drop_deadline(Actor& actor) { std::erase_if(deadlines, notice_of(actor)); }

void Chains::unblock(Actor& actor) {
  drop_deadline(actor);
  if (const auto wait = std::exchange(actor.wait, std::nullopt)) wait->leave();
}

void Chains::interrupt(Actor& actor, std::string cause) {
  if (actor.ended) return;
  actor.interrupts.push_back({std::move(cause), std::nullopt});
  apply_interrupt(actor);
}

void Chains::apply_interrupt(Actor& actor) {
  const bool suspended = actor.started && !actor.ended && !actor.gave_way && &actor != running;
  if (!suspended || actor.interrupts.empty()) return;
  const auto deadline = std::find_if(deadlines.begin(), deadlines.end(), notice_of(actor));
  const double end = deadline != deadlines.end() ? deadline->time : due(actor).value_or(now);
  auto& time_left = actor.interrupts.front().time_left;
  if (!time_left) time_left = actor.work_left ? actor.work_left() : end - now;
  contains(current, actor) ? unblock(actor) : wake(actor);
  actor.note_rescheduling();
}

void Chains::wake(Actor& actor) {
  if (actor.give_up) actor.give_up();
  remove(actor);
  enter(actor);
}

Actor* Chains::next_now() {
  for (Actor* actor : search_order()) {
    if (actor->wait && !actor->wait->met()) continue;
    std::erase(front, actor);
    actor->gave_way = false;
    return actor;
  }
  for (const Notice& deadline : deadlines) {
    if (deadline.time != now) continue;
    Actor* actor = deadline.actor;
    actor->expired = true;
    if (!actor->wait) wake(*actor);
    return actor;
  }
  return nullptr;
}

Actor* Chains::next(double limit) {
  while (now < limit) {
    if (Actor* actor = next_now()) return actor;
    double time = future.empty() ? limit : std::min(limit, future.front().time);
    for (const Notice& deadline : deadlines) time = std::min(time, deadline.time);
    if (time == limit) break;
    advance(time);
  }
  return nullptr;
}

void Chains::advance(double time) {
  now = time;
  while (!future.empty() && future.front().time == now) {
    enter(*future.front().actor);
    future.erase(future.begin());
  }
}

}  // namespace rules::model
