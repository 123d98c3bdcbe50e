#include "trace/flow_log.hpp"

// The paths of items, which pass from one process to another through stores and levels.
namespace holdfast::detail {

void FlowLog::transfer(Traveler& who, const Happening& happening) {
  const FlowId stop = stops.of_component(*happening.component);
  if (stop == no_stop) return;
  const bool gets = happening.action == Action::gets;
  if (stops[stop].role == StopRole::store) return gets ? get(who, stop, happening.time) : put(who, stop);
  // At a rendezvous, one who puts is about to wait there, and one who gets may have done so.
  const bool has_visited =
      gets ? std::exchange(who.asked, no_stop) == stop : stops[stop].role == StopRole::line;
  if (!has_visited) visit(who, stop);
}

/// What is put while the model is built is the first stock, and no flow.
void FlowLog::transfer_by_event(const Happening& happening) {
  if (!in_event_ || (happening.action != Action::puts && happening.action != Action::gets)) return;
  const FlowId stop = stops.of_component(*happening.component);
  if (stop == no_stop) return;
  Traveler event{.kind = stops.events_kind(), .idle = true};
  stops.kinds[event.kind].used_component = true;
  happening.action == Action::puts ? visit(event, stop) : count(event, stop, stops.of_exit());
}

void FlowLog::put(Traveler& who, FlowId store) {
  const bool gives_back = who.borrowed == store;
  if (gives_back) who.borrowed = no_stop;
  if (!gives_back || who.at != store) visit(who, store);
  who.handed_over = !gives_back;
}

void FlowLog::get(Traveler& who, FlowId store, double time) {
  if (!seek_item(who, store, time)) {
    who.borrowed = store;
    return visit(who, store);
  }
  who.at = store;
  who.idle = who.handed_over = false;
  visit(who, who.worker);
}

/// Gives false if the process is on a path of its own, and only calls at the store, as a ship does for fuel.
/// Otherwise it is done with its last item, and works for this store from now on.
bool FlowLog::seek_item(Traveler& who, FlowId store, double time) {
  const bool comes_back = who.worker != no_stop && stops[who.worker].store == store;
  const bool has_a_path = who.first != no_stop && !who.handed_over && !who.idle;
  if (has_a_path && !comes_back) return false;
  if (has_a_path) leave(who);
  if (comes_back && !who.idle) stops[who.worker].repeats = true;
  who.idle = true;
  if (comes_back) return true;

  account(who, time);
  const bool worked_before = who.worker != no_stop;
  who.worker = stops.of_worker(who.kind, store);
  FlowStop& worker = stops[who.worker];
  worker.repeats = worker.repeats || worked_before;
  const std::string name = who.process->class_name();
  worker.name = worker.name.empty() || worker.name == name ? name : stops.kinds[who.kind].name;
  return true;
}

}  // namespace holdfast::detail
