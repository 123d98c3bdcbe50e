#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <holdfast/sync/pool.hpp>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>
#include "sync/holder_ranking.hpp"

namespace holdfast::detail {

struct SkillGroup;

/// A request's place in its queue, as a value. The least is the first.
using QueuePlace = std::tuple<std::int64_t, double, std::uint64_t>;
/// A free unit's claim to the next job, by the pool's `Pick`. The least is the first.
using Turn = std::pair<double, int>;

/// A pool's record of one unit.
struct PoolMember {
  enum class Listing { none, free, promised, taken_over };

  Dispatcher* dispatcher;
  Unit* unit;
  std::vector<SkillGroup*> groups = {};  // those that it suits
  Listing listing = Listing::none;       // in each of them
  Turn turn = {};
  QueuePlace place = {};        // of the request that it is promised to, at the pool or in its own queue
  Service* promisee = nullptr;  // if at the pool
  bool taken_over = false;      // the promisee has preempted for it, and gives way to higher preemptors only
  double setup_left = 0;        // of the changeover to its kind

  // As of the last review:
  bool working = false;
  bool claimed = false;
  double since = 0;  // when it was claimed or came free
  double used = 0;
};

/// The requests for one set of skills, and the units that have them.
struct SkillGroup {
  template <class Key, class Value>
  using Map = std::map<Key, Value, std::less<>, PoolAllocator<std::pair<const Key, Value>>>;

  Dispatcher* dispatcher = nullptr;
  const std::vector<std::string>* skills = nullptr;
  std::vector<PoolMember*> members;
  Map<Turn, PoolMember*> free;
  Map<QueuePlace, PoolMember*> promised;
  Map<QueuePlace, PoolMember*> taken_over;
  Map<QueuePlace, Service*> waiting;     // those that have no promise
  std::optional<HolderRanking> ranking;  // of the claims on working units; made when a request first preempts
  bool unsettled = false;
};

/// Matches a pool's requests with its units. As at a resource, a unit is only promised until the process
/// resumes, and a request that goes ahead can take it meanwhile. A change costs a logarithm for each group
/// that the unit is in.
class Dispatcher {
 public:
  using Cost = std::function<double(const Unit&)>;

  explicit Dispatcher(Pool& pool) noexcept : pool_{pool} {}
  Pool& pool() const noexcept { return pool_; }
  std::uint64_t next_sequence() const noexcept { return pool_.queue_.next_sequence(); }

  // dispatcher_skills.cpp
  /// Throws `Error` if a unit cannot have that label and those skills.
  void check_new(const std::string& label, const std::vector<std::string>& skills) const;
  void enroll(Unit& unit);
  Unit* labeled(std::string_view label) const;
  /// Throws `Error` if no unit has them all.
  SkillGroup& group_of(const std::vector<std::string>& skills);
  [[gnu::noinline]] SkillGroup& group_of(const PoolMember& member) {
    return group_of({member.unit->label()});
  }
  const std::map<std::vector<std::string>, SkillGroup>& groups() const noexcept { return groups_; }
  /// The time that the unit still needs to be ready for a job of `kind`.
  double setup_for(PoolMember& member, const std::string& kind) const;

  // dispatcher.cpp. After `add`, `remove` or `review`, call `settle`.
  void add(Service& request) noexcept;
  void remove(Service& request) noexcept;
  /// After any change of a unit.
  void review(PoolMember& member) noexcept;
  void settle() noexcept;
  /// The best of the group's free units and `promised`; there must be one.
  PoolMember& choose(const SkillGroup& group, PoolMember* promised, const Cost& cost) const;
  /// After a change of the claim on a unit, and before the end of that claim.
  static void rerank(const PoolMember& member, Holding& holding, bool ends) noexcept;

  std::uint64_t claims = 0;
  std::uint64_t claims_before_reset = 0;
  int in_use = 0;
  int working = 0;
  int available = 0;

 private:
  static void join(PoolMember& member, SkillGroup& group);
  static void list_in(PoolMember& member, SkillGroup& group);
  void list(PoolMember& member, PoolMember::Listing listing) noexcept;
  void keep_time(PoolMember& member) noexcept;
  void unsettle(SkillGroup& group) noexcept;
  void promise(PoolMember& member, Service& request, bool taken_over) noexcept;
  void revoke(PoolMember& member) noexcept;
  bool serve_first(SkillGroup& group) noexcept;
  bool preempt(SkillGroup& group, Service& request) noexcept;

  Pool& pool_;
  std::deque<PoolMember> members_;
  std::map<std::string, std::vector<PoolMember*>, std::less<>> by_skill_;  // labels too
  std::map<std::vector<std::string>, SkillGroup> groups_;
  std::vector<SkillGroup*> unsettled_;  // those whose first request may now be served
  std::uint64_t listings_ = 0;          // counts changes, to notice one by a user's rule
  bool settling_ = false;
};

}  // namespace holdfast::detail
