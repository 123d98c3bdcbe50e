#include <holdfast/sync/rendezvous.hpp>

#include <algorithm>
#include <string_view>
#include "kernel/entity.hpp"
#include "kernel/misuse.hpp"
#include "kernel/scheduler.hpp"
#include "kernel/wait_graph.hpp"

namespace holdfast::detail {

/// What a `Partner` points to.
struct Pairing final : Possession, Pooled {
  void give_up() noexcept override;
  std::string describe() const override { return process->name(); }
  void reprioritize() override {}

  LineWait* wait = nullptr;  // null once it is over
  Task* leader = nullptr;
  Ref<> process;
};

/// The wait of a process from its joining the line until its release.
class LineWait final : public Wait, public Item {
 public:
  LineWait(Task& task, RendezvousBase& at) noexcept : Wait{task}, line{&at}, priority{task.priority} {}

  bool can_move() noexcept override { return line == nullptr && pairing == nullptr; }

  void withdraw(Cause cause) noexcept override {
    if (pairing != nullptr) pairing->give_up();
    if (line == nullptr) return;
    line->line_.leave();
    line->line_.count_unserved(this, since, cause);
    std::exchange(line, nullptr)->remove(*this);
  }

  void reprioritize() override {
    if (line != nullptr) line->reorder(*this, [&] { priority = task().priority; });
  }

  /// In DEMOS that is how a co-option ends. One warning a simulation is enough to find the call.
  void ignore_activation() override {
    static constexpr std::string_view mend =
        "; a process at a rendezvous goes on by its Partner's release() or release(hf::delay(d))";
    Simulation& simulation = checked_simulation(*task().scheduler);
    const auto is_this = [](const std::string& warning) { return warning.ends_with(mend); };
    if (std::ranges::any_of(simulation.warnings(), is_this)) return;
    simulation.warn(
        fmt::format("activate does nothing to {}, which waits for {}{}", name_of(task()), describe(), mend));
  }

  std::string describe() const override {
    if (pairing != nullptr) return "its release by " + name_of(*pairing->leader);
    return line != nullptr ? "its turn at " + line->name() : "its release";
  }
  const Component* component() const noexcept override { return line; }
  void add_to(WaitGraph& graph) const override {
    if (pairing != nullptr) graph.add_wait_for(task(), *pairing->leader);
  }

  RendezvousBase* line;
  Pairing* pairing = nullptr;
  int priority;
  bool coopted = false;
};

void Pairing::give_up() noexcept {
  if (wait == nullptr) return;
  unlink();
  --leader->scheduler->joining_count;
  wait->pairing = nullptr;
  std::exchange(wait, nullptr)->nudge();
}

PartnerBase::PartnerBase(Item& item) : pairing_{new Pairing} {
  auto& wait = static_cast<LineWait&>(item);
  Task& task = wait.task();
  if (task.deadline.linked()) task.deadline.unlink();
  wait.pairing = pairing_;
  pairing_->wait = &wait;
  pairing_->process = task.process;
  pairing_->leader = task.scheduler->running;
  pairing_->leader->possessions.push_back(*pairing_);
  ++task.scheduler->joining_count;
}

PartnerBase& PartnerBase::operator=(PartnerBase&& other) noexcept {
  PartnerBase taken{std::move(other)};
  std::swap(pairing_, taken.pairing_);
  return *this;
}

PartnerBase::~PartnerBase() {
  if (pairing_ != nullptr) pairing_->give_up();
  delete pairing_;
}

void PartnerBase::release() {
  check_not_in_predicate("release");
  if (pairing_ != nullptr) pairing_->give_up();
}

void PartnerBase::release(const When& when) {
  check_not_in_predicate("release");
  if (!held()) return;
  Task& task = pairing_->wait->task();
  maybe_hand_over(task.scheduler->unblock(task, when));
}

bool PartnerBase::held() const noexcept {
  read_unwatchable();
  return pairing_ != nullptr && pairing_->wait != nullptr;
}

Process& PartnerBase::process() const {
  if (pairing_ == nullptr) fail("the partner is empty: it was moved from, or never co-opted");
  return *pairing_->process;
}

RendezvousBase::RendezvousBase(Simulation& simulation, std::string name)
    : Dispenser{simulation, std::move(name), true}, line_{*this, *this} {
  getters_.meter.rename("coopt_wait");
  stay_gauge_.rename(nullptr);
}

RendezvousBase::~RendezvousBase() {
  while (Item* item = items_.pop_front()) {
    auto& wait = static_cast<LineWait&>(*item);
    wait.line = nullptr;
    wait.nudge();
  }
}

bool RendezvousBase::wait_in_line(Within deadline, bool (*fits)(const Process&)) {
  LineWait wait{scheduler().own_caller("wait", deadline), *this};
  if (!fits(*wait.task().process)) fail("cannot wait at {}, which is for another class of process", name());
  line_.join();
  add(wait);
  if (!wait.block(deadline)) return false;
  if (!wait.coopted) refuse_destroyed();
  return true;
}

void RendezvousBase::taken(Item& item) noexcept {
  auto& wait = static_cast<LineWait&>(item);
  wait.line = nullptr;
  wait.coopted = true;
  line_.leave();
  line_.count_served(&wait, item.since);
}

void RendezvousBase::list_open(std::vector<Visit>& visits, bool named) const {
  for (const Item& item : items_)
    visits.push_back({named ? entity_of(&static_cast<const LineWait&>(item).task()) : nullptr, item.since});
}

Process& RendezvousBase::process_of(const Item& item) noexcept {
  return *static_cast<const LineWait&>(item).task().process;
}

bool RendezvousBase::goes_before(const Item& a, const Item& b) const {
  return static_cast<const LineWait&>(a).priority > static_cast<const LineWait&>(b).priority;
}

QueueStatistics RendezvousBase::line() const {
  note_read();
  return line_.statistics();
}

void RendezvousBase::reset_statistics() {
  line_.reset();
  Dispenser::reset_statistics();
}

void RendezvousBase::report(FigureWriter& writer) const {
  line_.report(writer);
  getters_.meter.report(writer);
}

Load RendezvousBase::load() const { return {.queue = size() + getters_.meter.length()}; }

}  // namespace holdfast::detail
