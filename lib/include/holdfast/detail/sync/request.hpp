#pragma once

#include <cstdint>
#include <holdfast/detail/kernel/wait.hpp>
#include <string>

namespace holdfast::detail {

class RequestQueue;

/// A place in a queue, which is ordered by priority, then by key, then by sequence.
struct Request : Link<Request> {
  bool precedes(const Request& other) const noexcept {
    if (priority != other.priority) return priority > other.priority;
    return key != other.key ? key < other.key : sequence < other.sequence;
  }

  Wait* wait = nullptr;           // to nudge; null for a probe that will not stay
  RequestQueue* queue = nullptr;  // null when it has left, or the queue is destroyed
  double amount = 1;
  double key = 0;
  double since = 0;
  std::uint64_t sequence = 0;  // 0 until the queue gives it one
  int priority = 0;
  bool covered = false;  // what it asks for is set aside for it
  bool preempts = false;
  bool quiet = false;
  bool takes_over = false;    // it has displaced holders, and is out of the queue's order until it resumes
  bool own_priority = false;  // it does not follow that of its process

  /// Its node in a `RequestIndex`, which sets all of this.
  struct Node {
    Request* parent;
    Request* child[2];
    double covered_amount;  // in this subtree
    double least_supply;    // that would cover one more request of this subtree
  } node;
};

/// A wait in one queue.
class QueueWait : public Wait, public Request {
 public:
  explicit QueueWait(Task& task) noexcept : Wait{task} {
    wait = this;
    met_ = &covered;
    priority = task.priority;
  }

  bool can_move() noexcept override { return covered || queue == nullptr; }
  void withdraw(Cause cause) noexcept override;
  std::string describe() const override;
  std::string explain() const override;
  const Component* component() const noexcept override;
  void reprioritize() override;

 protected:
  ~QueueWait() = default;
};

/// For a process that resumes to find that its queue is no more.
[[noreturn]] void refuse_destroyed();

}  // namespace holdfast::detail
