#include <algorithm>
#include "kernel/scheduler.hpp"
#include "sync/resource_extras.hpp"

// What a resource tells of itself: its statistics, and who holds and awaits it.
namespace holdfast {

using detail::Holding;
using detail::Request;

int Resource::available() const {
  note_read();
  return static_cast<int>(std::max(0.0, supply() - queue_.amount_asked()));
}

double Resource::available_time() const {
  return read().available_time_ + std::max(working_, in_use_) * (clock().read() - accounted_until_);
}

double Resource::busy_time() const {
  return read().busy_time_ + in_use_ * (clock().read() - accounted_until_);
}

std::optional<double> Resource::utilization() const {
  const double available = available_time();
  if (available == 0) return std::nullopt;
  return busy_time() / available;
}

/// Up to now.
detail::TimeSheet Resource::time_sheet() const {
  if (extras_ == nullptr) return detail::TimeSheet{busy_time(), available_time() - busy_time()};
  detail::TimeSheet sheet = read().extras_->sheet;
  sheet.advance(clock().read() - accounted_until_, Extras::counts_of(*this));
  return sheet;
}

void Resource::report_states(const std::vector<std::string>& own) {
  scheduler().check_usable("report_states");
  extras().sheet.declare(own, name());
  extras_->reports_states = true;
}

void Resource::set_state(Holding& holding, std::size_t state) noexcept {
  if (state == holding.state) return;
  account();
  extras_->sheet.enter(holding.state, -holding.count);
  holding.state = static_cast<std::uint16_t>(state);
  extras_->sheet.enter(holding.state, holding.count);
  extras_->stops.set_timer();
  if (clock().observed) {
    scheduler().tell({.action = Action::note,
                      .process = holding.owner != nullptr ? holding.owner->process : nullptr,
                      .text = fmt::format("{}: {}", name(), extras_->sheet.name_of(state))});
  }
  note_change();
}

std::optional<double> Resource::time_share(std::string_view state) const {
  return time_sheet().share(state, name());
}

double Resource::overtime() const { return time_sheet().overtime(); }

void Resource::reset_statistics() {
  account();
  busy_time_ = available_time_ = 0;
  preemptions_ = 0;
  claims_before_reset_ = claims_;
  if (extras_ != nullptr) extras_->sheet.reset();
  queue_.meter.reset();
  note_change();
}

void Resource::report(FigureWriter& writer) const {
  writer.time_mean("utilization", utilization(), Dimension::fraction, available_time());
  queue_.meter.report_with_losses(writer, preemptions_);
  writer.present("in_use", in_use_);
  if (extras_ != nullptr && extras_->reports_states) time_sheet().report(writer);
}

Load Resource::load() const {
  return {.value = static_cast<double>(in_use()), .capacity = working_, .queue = queue_length()};
}

std::vector<Ref<>> Resource::holders() const {
  detail::read_unwatchable();  // claims change hands without notice
  std::vector<Ref<>> all;
  for (Holding& holding : holdings_) {
    if (holding.holder() != nullptr) all.emplace_back(holding.owner->process);
  }
  return all;
}

std::vector<Ref<>> Resource::waiters() const {
  std::vector<Ref<>> all;
  if (extras_ != nullptr) {
    for (const Request& taker : extras_->takers) all.emplace_back(taker.wait->task().process);
  }
  for (Ref<>& waiter : waiters_in(queue_)) all.push_back(std::move(waiter));
  return all;
}

[[gnu::noinline]] void Resource::tell_of_claim(Action action, const Holding& holding) const noexcept {
  const std::vector<int> units = holding.units.numbers();
  scheduler().tell({.action = action,
                    .process = holding.owner != nullptr ? holding.owner->process : nullptr,
                    .component = this,
                    .amount = static_cast<double>(holding.count),
                    .units = &units,
                    .claim = holding.number});
}

std::string Resource::describe(const Request& request) const {
  return fmt::format("{} of {}", static_cast<int>(request.amount), name());
}

std::string Resource::explain(const Request&) const {
  constexpr int most_names = 4;
  std::string text = fmt::format("{} of {} free", std::max(0, working_ - in_use_), working_);
  if (extras_ != nullptr) text += extras_->stops.explain();
  int count = 0;
  for (Holding& holding : holdings_) {
    if (++count > most_names) return text + " and others";
    text += count == 1 ? "; held by " : ", ";
    text += holding.holder() != nullptr ? detail::name_of(*holding.owner) : "no process";
  }
  return text;
}

}  // namespace holdfast
