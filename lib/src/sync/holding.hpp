#pragma once

#include <functional>
#include <holdfast/sync/resource.hpp>
#include <optional>
#include <string>

namespace holdfast::detail {

struct SkillGroup;

/// What a plain claim does without: the terms on which it is ranked, and on which it queues again.
struct Terms : Pooled {
  std::optional<int> priority;  // if it is not that of the owner
  double key = 0;
  bool quiet = false;
  bool keeps_seat = false;  // it was displaced by a fall, so nobody has taken its place at the unit
  bool lapsed = false;      // released at its process's end, from a place where another may count on it
  std::uint64_t first_served = 0;  // the number of its first grant, once it has lost that
  Resource* lost_at = nullptr;     // while it is displaced or lapsed

  // Of a request to a pool:
  SkillGroup* group = nullptr;
  struct Wishes {
    std::string kind;
    std::function<double(const Unit&)> cost;
  };
  std::optional<Wishes> wishes;  // so that other claims need not set these up
  bool same_unit = false;
};

/// What a `Claim` points to. The claim owns it, and its process knows it while it has units. Its resource
/// knows it for as long as it has them or may have them again.
struct Holding final : Possession, Link<Holding>, Pooled {
  explicit Holding(int how_many) noexcept : count{how_many} {}

  void give_up() noexcept override;
  std::string describe() const override;
  void note_priority() noexcept override { resource->rerank(*this); }
  void reprioritize() override { resource->settle(); }

  void set_owner(Task* task) noexcept {
    if (owner != nullptr) Possession::unlink();
    owner = task;
    strayed = false;
    if (owner != nullptr) owner->possessions.push_back(*this);
  }

  /// The owner, after a look at where the claim has strayed to. That takes a scan, so it is put off until
  /// the owner matters.
  Task* holder() noexcept {
    if (strayed) [[unlikely]] {
      find_owner();
    }
    return owner;
  }
  void find_owner() noexcept;

  Terms& full_terms() { return *(terms != nullptr ? terms : terms = new Terms); }
  void set_terms(double key, std::optional<int> own_priority, bool quiet);
  bool quiet() const noexcept { return terms != nullptr && terms->quiet; }
  /// It must have an owner.
  int priority() const noexcept {
    return terms != nullptr ? terms->priority.value_or(owner->priority) : owner->priority;
  }
  /// Releases and deletes it, whatever its state.
  void discard() noexcept;
  void warn_of_lapse() const noexcept;
  Holding* next_spare() const noexcept { return static_cast<Holding*>(const_cast<void*>(place)); }

  Resource* resource = nullptr;  // null once released
  Task* owner = nullptr;
  const void* place = nullptr;  // of the claim, or of the `Claims` that it is in
  Service* service = nullptr;
  Terms* terms = nullptr;
  UnitNumbers units;
  std::uint64_t number = 0;  // in order of service at its resource, or in its pool
  double waited = 0;         // in all
  int count;
  std::uint16_t state = 0;  // in its resource's `TimeSheet`
  bool strayed = false;     // it was moved out of the mover, perhaps into another process
  bool preempts = false;    // when it queues again
};

}  // namespace holdfast::detail
