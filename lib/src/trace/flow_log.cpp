#include "trace/flow_log.hpp"

#include <algorithm>
#include "kernel/scheduler.hpp"
#include "sync/cohort.hpp"
#include "trace/narrator.hpp"

// The paths of processes from stop to stop.
namespace holdfast::detail {

void FlowLog::observe(const Happening& happening) {
  const Cohort* cohort = Scheduler::of(simulation_).cohort;
  if (cohort != nullptr && cohort->is_closed()) return;
  const Action action = happening.action;
  if (action == Action::statistics_reset) return reset(happening.time);
  if (action == Action::changed) return notice_refusal(*happening.component);
  if (action == Action::event || action == Action::event_ends) in_event_ = action == Action::event;
  if (action == Action::runs || action == Action::event) {
    running_ = happening.process;
    has_run_ = true;
  }
  if (happening.process == nullptr) return transfer_by_event(happening);
  const bool suspends = action == Action::holds || action == Action::waits || action == Action::passivates;
  if (running_ == happening.process && (suspends || action == Action::ends)) running_ = nullptr;

  // A process gets its kind as late as can be, since its class may be set after it is made.
  const auto known = travelers_.find(happening.process->id());
  const bool begins = action == Action::waits || action == Action::ends || happening.component != nullptr ||
                      (action == Action::passivates && !happening.text.empty());
  if (known == travelers_.end() && !begins) return;
  follow(known != travelers_.end() ? known->second : traveler(*happening.process), happening);
  if (action == Action::ends) travelers_.erase(happening.process->id());
}

void FlowLog::follow(Traveler& who, const Happening& happening) {
  const Task& task = task_of(*happening.process);
  if (task.has_restored) stops.kinds[who.kind].restored_units = true;
  if (task.possessions.empty()) who.held.clear();  // it may have passed its claims on
  if (ends_wait(happening.action)) end_wait(who, happening);
  switch (happening.action) {
    case Action::passivates:
      if (!happening.text.empty()) begin_wait(who, happening);
      return;
    case Action::waits:
      return begin_wait(who, happening);
    case Action::acquires:
      return acquire(who, happening);
    case Action::releases:
    case Action::preempted:
      return release(who, happening);
    case Action::balks:
      return turn_away(who, stops.of_component(*happening.component), "Turned away");
    case Action::puts:
    case Action::gets:
      return transfer(who, happening);
    case Action::killed:
      who.loss = "Killed";
      return;
    case Action::ends:
      account(who, happening.time);
      ++stops.kinds[who.kind].ended;
      return leave(who);
    default:
      return;
  }
}

FlowLog::Traveler& FlowLog::traveler(const Process& process) {
  const auto [entry, is_new] = travelers_.try_emplace(process.id());
  Traveler& who = entry->second;
  if (!is_new) return who;
  who.process = &process;
  who.kind = stops.enter_kind(process);
  who.at = stops.kinds[who.kind].source;
  return who;
}

void FlowLog::visit(Traveler& who, FlowId stop) {
  if (who.first == no_stop) who.first = stop;
  const bool begins_anew = who.idle || (who.handed_over && stop == who.first);
  count(who, begins_anew ? stops.kinds[who.kind].source : who.at, stop);
  who.at = stop;
  who.handed_over = who.idle = false;
  who.loss = {};

  FlowStop& there = stops[stop];
  FlowKind& kind = stops.kinds[who.kind];
  const bool only_waits = there.role == StopRole::wait || there.role == StopRole::plumbing;
  (only_waits ? kind.waited : kind.used_component) = true;
  if (there.measures.visits++ == 0) {
    const auto outer = std::ranges::find_if(who.held, [stop](const auto& one) { return one.first != stop; });
    there.outer = outer != who.held.end() ? outer->first : no_stop;
  }
  if (who.held.contains(there.outer)) ++there.measures.nested_visits;
}

void FlowLog::count(const Traveler& who, FlowId from, FlowId to) {
  constexpr std::size_t most_steps = 100'000;
  const Step step{from, to, who.kind};
  ++(steps.size() < most_steps || steps.contains(step) ? steps[step] : uncounted);
}

void FlowLog::begin_wait(Traveler& who, const Happening& happening) {
  FlowId stop = happening.component != nullptr ? stops.of_component(*happening.component) : no_stop;
  if (stop == no_stop) stop = stops.of_wait(happening.text);
  account(who, happening.time);
  who.waits_at = stop;
  who.waits_since = happening.time;
  if (stops[stop].role == StopRole::store) {
    if (!happening.text.starts_with("room ")) seek_item(who, stop, happening.time);
  } else if (!who.lost.contains(stop)) {
    visit(who, stop);
    who.asked = stop;
  }
}

void FlowLog::end_wait(Traveler& who, const Happening& happening) {
  if (who.waits_at == no_stop) return;
  account(who, happening.time);
  const FlowId stop = std::exchange(who.waits_at, no_stop);
  FlowStop::Waiting& waiting = stops[stop].measures.waiting[who.kind];
  ++waiting.count;
  waiting.length += happening.time - who.waits_since;
  if (happening.action == Action::runs) return;
  who.asked = no_stop;
  std::string_view why = "Interrupted";
  if (happening.action == Action::expires) {
    ++waiting.expired;
    // The deadline of a condition may as well be the end of some work.
    why = stops[stop].role == StopRole::wait ? "Time was up" : "Gave up";
  }
  if (stops[stop].role == StopRole::store) return turn_away(who, stop, why);
  if (who.at == stop) who.loss = why;
}

void FlowLog::turn_away(Traveler& who, FlowId stop, std::string_view why) {
  // A worker that finds no item has lost none.
  if (who.worker != no_stop && stops[who.worker].store == stop && stops[who.worker].repeats) return;
  visit(who, stop);
  who.loss = why;
}

void FlowLog::leave(Traveler& who) {
  if (who.idle || who.handed_over) return;
  count(who, who.at, who.loss.empty() ? stops.of_exit() : stops.of_loss(who.at, who.loss));
}

/// Call before the process begins or ends a wait, or becomes another worker.
void FlowLog::account(Traveler& who, double time) {
  const double elapsed = time - std::max(start_, std::exchange(who.accounted_until, time));
  if (who.waits_at != no_stop) stops[who.waits_at].measures.waiting[who.kind].delay += elapsed;
  if (who.worker == no_stop) return;
  stops[who.worker].measures.present += elapsed;
  if (who.waits_at == no_stop) stops[who.worker].measures.busy += elapsed;
}

void FlowLog::reset(double time) {
  start_ = time;
  steps.clear();
  uncounted = 0;
  for (FlowStop& stop : stops.all) stop.measures = {};
}

void FlowLog::finish(double time) {
  std::vector<Figure> reported;
  if (const Cohort* cohort = Scheduler::of(simulation_).cohort) {
    cohort->figures(reported);
    time = std::min(time, cohort->end());
  } else {
    reported = holdfast::figures(simulation_);
  }
  for (Figure& figure : reported) {
    if (figure.value) figures.emplace(std::move(figure.name), *figure.value);
  }
  for (auto& entry : travelers_) account(entry.second, time);
  travelers_.clear();
  length = time - start_;
}

}  // namespace holdfast::detail
