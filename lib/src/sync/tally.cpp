#include <algorithm>
#include <cmath>
#include <holdfast/sync/measures.hpp>
#include <limits>
#include <set>
#include "kernel/entity.hpp"
#include "sync/cohort.hpp"
#include "sync/instruments.hpp"

// A tally, and how it knows of the unfinished: from its stays, or from the entities that add to it.
namespace holdfast {

/// An entity that adds once tells that the live ones of its name have yet to. So that a plain tally stays
/// fast, only its first few observations are looked at.
struct Tally::Lives {
  static constexpr int looks = 8;
  static constexpr std::size_t most_kinds = 64;

  std::set<std::string, std::less<>> kinds;
  std::shared_ptr<detail::Entity> latest;
  double latest_time = 0;
  int looked = 0;
  bool ages = false;    // what they add is the time since they were made
  bool linger = false;  // they live on after they have added, so it takes a mark to tell who has
};

Tally::Tally(Simulation& simulation, std::string name, Dimension dimension)
    : Measured{simulation, std::move(name)}, gauge_{*this, "", dimension, *this}, lives_{new Lives} {
  if (clock().keeps_histograms) histogram_.emplace();
  gauge_.turn(true);
}

Tally::~Tally() {
  while (Stay* stay = stays_.pop_front()) stay->tally_ = nullptr;
  delete lives_;
}

[[gnu::noinline]] void Tally::add_in_full(double value) {
  if (!std::isfinite(value)) return summary_.add(value);  // which refuses it
  const detail::Scheduler& scheduler = detail::Instruments::scheduler_of(*this);
  if (lives_->looked == Lives::looks && !gauge_.is_needed()) {
    gauge_.turn(histogram_.has_value());
    return keep(value);
  }
  lives_->looked = std::min(lives_->looked + 1, Lives::looks);
  detail::Visit visit{detail::entity_of(scheduler.running), scheduler.now, value};
  bool counts = scheduler.cohort == nullptr || !scheduler.cohort->is_closed();
  if (detail::Entity* who = visit.who.get()) {
    const bool first = who->coming_to(&gauge_) == nullptr;
    const double rounding = 4 * std::numeric_limits<double>::epsilon() * scheduler.now;
    const bool comes = first && who->born > 0;
    if (comes && std::abs(scheduler.now - who->born - value) <= rounding && value > 0) {
      visit.came = who->born;
      lives_->ages = true;
    }
    if (comes) note_life(visit.who);
    counts = comes ? gauge_.admits(who->born) : counts || who->followed;
    who->note({&gauge_, visit.came, visit.came});
  }
  gauge_.note_observation(visit, counts);
  if (counts) keep(value);
}

void Tally::note_life(const std::shared_ptr<detail::Entity>& who) {
  if (lives_->kinds.size() < Lives::most_kinds) lives_->kinds.insert(who->kind);
  if (lives_->latest && lives_->latest->self && lives_->latest_time < clock().now) lives_->linger = true;
  lives_->latest = who;
  lives_->latest_time = clock().now;
}

void Tally::keep(double value) {
  summary_.add(value);
  if (histogram_) histogram_->add(value);
}

void Tally::list_open(std::vector<detail::Visit>& visits, bool named) const {
  for (const Stay& stay : stays_) visits.push_back({stay.who_, stay.came_});
  if (lives_->kinds.empty() || (lives_->linger && !gauge_.is_needed())) return;
  for (detail::Task& task : detail::Instruments::scheduler_of(*this).live) {
    if (task.born == 0 || !lives_->kinds.contains(task.name)) continue;
    const detail::Entity* who = task.entity;
    if (who != nullptr && (who->coming_to(&gauge_) != nullptr || who->coming_to(&stays_) != nullptr))
      continue;
    visits.push_back({named ? detail::entity_of(&task) : nullptr, lives_->ages ? task.born : clock().now});
  }
}

const Histogram& Tally::histogram() const {
  note_read();
  if (!histogram_)
    detail::fail("{} keeps no histogram; call sim.keep_histograms(true) before making it", name());
  return *histogram_;
}

void Tally::reset_statistics() {
  summary_ = {};
  if (histogram_) histogram_.emplace();
  gauge_.reset();
  note_change();
}

void Tally::report(FigureWriter& writer) const {
  writer.mean("", mean(), gauge_.dimension(), static_cast<double>(count()),
              histogram_ ? &*histogram_ : nullptr);
}

Load Tally::load() const {
  note_read();
  return {.value = last_};
}

Stay::Stay(Tally& tally) : tally_{&tally}, came_{tally.clock().now} {
  const detail::Scheduler& scheduler = detail::Instruments::scheduler_of(tally);
  scheduler.check_usable("Stay");
  tally.stays_.push_back(*this);
  if (!tally.gauge_.is_needed()) return;
  detail::Task* const newborn = detail::Construction::under_way() ? detail::Construction::subject() : nullptr;
  who_ = detail::entity_of(newborn != nullptr ? newborn : scheduler.running);
  if (who_) who_->note({&tally.stays_, came_, came_});
}

Stay::Stay(Stay&& other) noexcept { *this = std::move(other); }

Stay& Stay::operator=(Stay&& other) noexcept {
  if (&other == this) return *this;
  end(detail::Fate::gave_up);
  tally_ = std::exchange(other.tally_, nullptr);
  who_ = std::move(other.who_);
  came_ = other.came_;
  if (tally_ == nullptr) return *this;
  tally_->stays_.insert_after(&other, *this);
  other.unlink();
  return *this;
}

Stay::~Stay() { end(detail::Fate::gave_up); }

double Stay::finish() {
  detail::check_not_in_predicate("finish");
  if (tally_ == nullptr)
    detail::fail("the stay is over already: it was finished or moved from, or its tally is gone");
  Tally& tally = *tally_;
  tally.last_ = tally.clock().now - came_;
  if (end(detail::Fate::served)) tally.keep(tally.last_);
  tally.note_change();
  return tally.last_;
}

bool Stay::end(detail::Fate fate) noexcept {
  Tally* tally = std::exchange(tally_, nullptr);
  if (tally == nullptr) return false;
  unlink();
  const detail::Scheduler& scheduler = detail::Instruments::scheduler_of(*tally);
  if (scheduler.shutting_down && fate != detail::Fate::served) return false;
  if (!tally->gauge_.is_needed()) return true;
  if (!who_) who_ = detail::entity_of(scheduler.running);  // it began before `measure` was called
  return tally->gauge_.note({std::move(who_), came_, scheduler.now - came_, fate});
}

}  // namespace holdfast
