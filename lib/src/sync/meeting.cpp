#include <holdfast/sync/meeting.hpp>

#include <unordered_map>
#include "kernel/scheduler.hpp"

namespace holdfast {
namespace detail {

class MeetingWait final : public GateWait, public Link<MeetingWait> {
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

bool Gather::wait(std::uint64_t family, Within deadline) {
  detail::MeetingWait wait{scheduler().own_caller("wait", deadline), family};
  detail::Party& party = party_of(family);
  if (party.count + 1 < size_) return attend(wait, party, deadline);
  disband(family);
  pass_at_once();
  return true;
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
