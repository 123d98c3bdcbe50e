#pragma once

#include <holdfast/detail/sync/request_queue.hpp>
#include <string>
#include <utility>

namespace holdfast::detail {

/// A facility with one queue, whose waiters take nothing: they only go on when it lets them. One that it has
/// let go does so even if the gate is destroyed first.
class Gate : public Facility {
 public:
  /// How many processes wait here, those that may go on but have yet to resume included.
  std::size_t queue_length() const {
    note_read();
    return queue_.meter.length();
  }
  QueueStatistics queue() const { return statistics_of(queue_); }

  void reset_statistics() override {
    queue_.meter.reset();
    note_change();
  }
  void report(FigureWriter& writer) const override { queue_.meter.report(writer); }
  Load load() const override { return {.queue = queue_length()}; }

 protected:
  Gate(Simulation& simulation, std::string name)
      : Facility{simulation, std::move(name)}, queue_{*this, RequestQueue::Mode::by_owner} {}

  /// The order of resuming is that of the current events chain, so the queue needs none.
  void enter(Request& request) {
    request.priority = 0;
    queue_.insert(request);
    queue_.join(request);
  }
  void pass_at_once() {
    queue_.meter.count_served_at_once();
    note_change();
  }
  /// When the process of a request has resumed.
  static void pass(Request& request) {
    if (request.queue == nullptr) {
      if (!request.covered) refuse_destroyed();
      return;
    }
    auto& gate = static_cast<Gate&>(request.queue->facility());
    gate.queue_.serve(request);
    gate.note_change();
  }

  RequestQueue queue_;

 private:
  std::string describe(const Request&) const override { return name(); }
  void rearrange(Request&) noexcept override {}
};

/// A wait at a `Gate`.
class GateWait : public QueueWait {
 public:
  using QueueWait::QueueWait;
  void reprioritize() override {}

 protected:
  ~GateWait() = default;
};

}  // namespace holdfast::detail
