#pragma once

#include <holdfast/sync/resource.hpp>

namespace holdfast::detail {

/// The wait of a job of `Resource::use` that was displaced, and what is left of that job.
class Service final : public ResourceWait {
 public:
  Service(Task& task, const Job& job) noexcept
      : ResourceWait{task}, remaining{job.duration}, if_preempted{job.if_preempted} {
    amount = job.units;
    preempts = job.preempt;
  }
  double time_left() const noexcept override { return remaining; }

  double remaining;
  double own_key = 0;
  std::uint64_t first_served = 0;
  IfPreempted if_preempted;
  bool displaced = false;
};

/// What a `Claim` points to. The claim owns it; the resource and the process know it until it is released.
struct Holding final : Possession, Link<Holding>, Pooled {
  void give_up() noexcept override;
  std::string describe() const override;
  void reprioritize() override;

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

  Resource* resource = nullptr;  // null once released
  Task* owner = nullptr;
  const void* place = nullptr;  // of the claim, or of the `Claims` that it is in
  Service* service = nullptr;
  Units units;
  std::uint64_t number = 0;  // in order of service at its resource
  int count = 0;
  bool strayed = false;  // it was moved out of the mover, perhaps into another process
  bool lapsed = false;   // released at its process's end, from a place where another may count on it
};

}  // namespace holdfast::detail
