#include <holdfast/detail/sync/gauge.hpp>

#include "kernel/entity.hpp"
#include "sync/breakdown.hpp"
#include "sync/cohort.hpp"
#include "sync/instruments.hpp"

namespace holdfast::detail {

Gauge::Gauge(Measured& owner, const char* suffix, Dimension dimension, const OpenVisits& open)
    : on_{false},
      dimension_{dimension},
      owner_{owner},
      suffix_{suffix},
      open_{open},
      next_{std::exchange(Instruments::gauges_of(owner), this)} {
  on_ = is_needed();
}

Gauge::~Gauge() {
  Gauge** link = &Instruments::gauges_of(owner_);
  while (*link != this) link = &(*link)->next_;
  *link = next_;
}

bool Gauge::is_needed() const noexcept {
  const Clock& clock = Instruments::scheduler_of(owner_);
  return suffix_ != nullptr && (breakdown_ || clock.cohort != nullptr || clock.log != nullptr);
}

void Gauge::rename(const char* suffix) noexcept {
  suffix_ = suffix;
  on_ = on_ && suffix != nullptr;
}

std::string Gauge::name() const { return *suffix_ == 0 ? owner_.name() : owner_.name() + '.' + suffix_; }

bool Gauge::admits(double time) const noexcept {
  const Cohort* cohort = Instruments::scheduler_of(owner_).cohort;
  return cohort == nullptr || (time >= reset_at_.value_or(0) && time < cohort->end());
}

double Gauge::first_came(const Visit& visit) const noexcept {
  if (!visit.earlier) return visit.came;
  const auto* coming = visit.who ? visit.who->coming_to(this) : nullptr;
  return coming != nullptr ? coming->time : visit.came - *visit.earlier;  // the claim has changed hands
}

/// An entity's first visit belongs to the time at which the entity came. Its further ones, and those of a
/// process that was there from the start, go by their own times: it may be a machine, which never ends.
double Gauge::cohort_time(const Visit& visit) const noexcept {
  if (!visit.who) return first_came(visit);
  if (const auto* coming = visit.who->coming_to(this))
    return visit.earlier ? coming->cohort_time : visit.came;
  if (visit.who->born > 0) return visit.who->born;
  const Cohort* cohort = Instruments::scheduler_of(owner_).cohort;
  const bool late = cohort != nullptr && visit.who->followed && visit.came >= cohort->end();
  return late ? reset_at_.value_or(0) : first_came(visit);
}

bool Gauge::note(const Visit& visit) noexcept {
  Scheduler& scheduler = Instruments::scheduler_of(owner_);
  const double came = first_came(visit);
  const double belongs = cohort_time(visit);
  const bool counts = admits(belongs);
  try {
    if (visit.who && visit.fate == Fate::served) visit.who->note({this, came, belongs});
    if (scheduler.log != nullptr) scheduler.log->note_visit(*this, visit, counts);
    if (breakdown_ && counts) breakdown_->add(visit, came);
  } catch (...) {
    scheduler.failures.record(scheduler.running);
  }
  return counts;
}

void Gauge::note_observation(const Visit& visit, bool counts) {
  if (VisitLog* log = Instruments::scheduler_of(owner_).log) log->note_visit(*this, visit, counts);
  if (breakdown_ && counts) breakdown_->add(visit, visit.came);
}

void Gauge::reset() {
  if (const double now = Instruments::scheduler_of(owner_).now; now > 0) reset_at_ = now;
  if (breakdown_) breakdown_->reset();
}

std::vector<Visit> Gauge::open_visits(bool named, bool all) const {
  const Scheduler& scheduler = Instruments::scheduler_of(owner_);
  std::vector<Visit> visits;
  open_.list_open(visits, named || scheduler.cohort != nullptr);
  if (!all && scheduler.cohort != nullptr)
    std::erase_if(visits, [this](const Visit& visit) { return !admits(cohort_time(visit)); });
  for (Visit& visit : visits) {
    visit.fate = Fate::open;
    visit.length = scheduler.now - visit.came;
    if (!all) visit.came = first_came(visit);
  }
  return visits;
}

Breakdown& Gauge::make_breakdown() {
  if (!breakdown_) breakdown_ = std::make_unique<Breakdown>(*this);
  on_ = true;
  return *breakdown_;
}

}  // namespace holdfast::detail
