#include <holdfast/kernel/event.hpp>

#include "kernel/dispatch.hpp"

namespace holdfast {

detail::EventRecord::~EventRecord() {
  free_name(name);
  delete sibling;
  scheduler->release();
}

Event Simulation::enter(detail::EventRecord& record, const EventOptions& options, const When& when) {
  record.scheduler = scheduler_;
  scheduler_->retain();
  Event event{&record};
  record.maker = scheduler_->running;
  record.priority = options.priority;
  record.name = detail::copy_name(options.name);
  scheduler_->schedule_event(record, when);
  ++record.references;  // the chains'
  return event;
}

void Event::release(detail::EventRecord& record) noexcept {
  if (--record.references == 0) delete &record;
}

bool Event::pending() const noexcept {
  detail::read_unwatchable();
  return record_ != nullptr && record_->place != detail::Place::running &&
         record_->place != detail::Place::ended;
}

std::optional<double> Event::time() const noexcept {
  if (!pending()) return std::nullopt;
  return record_->place == detail::Place::future ? record_->time : record_->scheduler->now;
}

bool Event::cancel() {
  if (!pending()) return false;
  detail::EventRecord& record = *record_;  // the callable may own this handle
  record.scheduler->check_usable("cancel");
  record.scheduler->unschedule(record);
  record.place = detail::Place::ended;
  record.discard_callable();
  release(record);
  return true;
}

}  // namespace holdfast
