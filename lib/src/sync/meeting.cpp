#include <holdfast/sync/meeting.hpp>

#include <unordered_map>
#include "kernel/scheduler.hpp"

namespace holdfast {
namespace detail {

class MeetingWait : public GateWait, public Link<MeetingWait> {
 public:
  MeetingWait(Task& task, std::uint64_t of_family) noexcept : GateWait{task}, family{of_family} {}

  void leave_party() noexcept { Link<MeetingWait>::unlink(); }

  std::uint64_t family;
  Match::Side side = Match::Side::left;
  Ref<> partner;
};

struct Meeting::Parties : std::unordered_map<std::uint64_t, Party, std::hash<std::uint64_t>, std::equal_to<>,
                                             PoolAllocator<std::pair<const std::uint64_t, Party>>> {};

Meeting::Meeting(Simulation& simulation, std::string name, int size)
    : Gate{simulation, std::move(name)}, size_{static_cast<std::size_t>(size)} {
  if (size < 1) fail("{} cannot wait for {} processes; give 1 or more", this->name(), size);
  parties_ = new Parties;
}

Meeting::~Meeting() { delete parties_; }

Party& Meeting::party_of(std::uint64_t family) { return (*parties_)[family]; }

bool Meeting::attend(MeetingWait& wait, Party& party, Within deadline) {
  party.waiting.push_back(wait);
  ++party.count;
  enter(wait);
  if (!wait.block(deadline)) return false;
  pass(wait);
  return true;
}

void Meeting::let_go(MeetingWait& wait, Party& party) {
  wait.leave_party();
  --party.count;
  queue_.cover(wait);
}

void Meeting::disband(std::uint64_t family) {
  Party& party = party_of(family);
  while (MeetingWait* wait = party.waiting.first()) let_go(*wait, party);
  parties_->erase(family);
}

void Meeting::rearrange(Request& request) noexcept {
  auto& wait = static_cast<MeetingWait&>(request);
  if (wait.covered) return;
  wait.leave_party();
  if (--party_of(wait.family).count == 0) parties_->erase(wait.family);
}

std::string Meeting::explain(const Request& request) const {
  if (dynamic_cast<const Match*>(this) != nullptr) return "none has come from the other side";
  const Party& party = parties_->at(static_cast<const MeetingWait&>(request).family);
  return fmt::format("{} of {} have come", party.count, size_);
}

}  // namespace detail

/// The wait of a member whose deadline is the time-out. Each has its own, so the time runs from the earliest
/// that is still there.
class Gather::TimedWait final : public detail::MeetingWait {
 public:
  using MeetingWait::MeetingWait;

  void withdraw(Cause cause) noexcept override {
    if (cause != Cause::expired || queue == nullptr) return MeetingWait::withdraw(cause);
    auto& gather = static_cast<Gather&>(queue->facility());
    leave_party();
    gather.queue_.serve(*this);
    gather.send_off(family, gather.party_of(family).count);
    gather.note_change();
  }
};

Gather::Gather(Simulation& simulation, std::string name, int size, Within time_out)
    : Meeting{simulation, std::move(name), size}, time_out_{time_out.duration} {
  if (!(time_out.duration >= 0)) {
    detail::fail("{} cannot have a time-out of {}; give 0 or more", this->name(), time_out.duration);
  }
}

bool Gather::wait(std::uint64_t family, Within deadline) {
  detail::Task& task = scheduler().own_caller("wait", deadline);
  detail::Party& party = party_of(family);
  if (party.count + 1 >= size_) {
    send_off(family, size_);
    pass_at_once();
  } else if (time_out_ && *time_out_ <= deadline.duration) {
    TimedWait wait{task, family};
    attend(wait, party, within(*time_out_));
  } else {
    detail::MeetingWait wait{task, family};
    return attend(wait, party, deadline);
  }
  return true;
}

void Gather::send_off(std::uint64_t family, std::size_t members) {
  ++batches_;
  members_ += members;
  disband(family);
}

std::optional<double> Gather::batch_size() const {
  note_read();
  if (batches_ == 0) return std::nullopt;
  return static_cast<double>(members_) / static_cast<double>(batches_);
}

void Gather::reset_statistics() {
  batches_ = members_ = 0;
  Meeting::reset_statistics();
}

void Gather::report(FigureWriter& writer) const {
  Meeting::report(writer);
  if (time_out_) writer.mean("batch_size", batch_size(), Dimension::count, static_cast<double>(batches_));
}

Assembled Assembly::arrive(std::uint64_t family, Within deadline) {
  detail::MeetingWait wait{scheduler().own_caller("arrive", deadline), family};
  detail::Party& party = party_of(family);
  const bool first = party.waiting.empty();
  if (party.count + 1 == size_) {
    disband(family);
  } else if (first) {
    return attend(wait, party, deadline) ? Assembled::whole : Assembled::expired;
  } else {
    ++party.count;
  }
  pass_at_once();
  return first ? Assembled::whole : Assembled::absorbed;
}

Ref<> Match::wait(Side side, std::uint64_t family, Within deadline) {
  detail::MeetingWait wait{scheduler().own_caller("wait", deadline), family};
  wait.side = side;
  detail::Party& party = party_of(family);
  detail::MeetingWait* other = party.waiting.first();  // all that wait are of one side
  if (other == nullptr || other->side == side) return attend(wait, party, deadline) ? wait.partner : nullptr;
  other->partner = wait.task().process;
  let_go(*other, party);
  if (party.count == 0) disband(family);
  pass_at_once();
  return other->task().process;
}

}  // namespace holdfast
