#pragma once

#include <cstdint>
#include <holdfast/kernel/observer.hpp>
#include <holdfast/kernel/simulation.hpp>
#include <holdfast/sync/measured.hpp>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>
#include "trace/flow_stops.hpp"

namespace holdfast::detail {

/// Counts how often each kind of process went from one stop to the next, within the measured time. Through a
/// store it follows the item: a put ends a path there, and the get goes on with it. It keeps the latest stop
/// of each live process, and no paths.
class FlowLog {
 public:
  /// From, to, and the kind of process.
  using Step = std::tuple<FlowId, FlowId, FlowId>;

  explicit FlowLog(const Simulation& simulation) : simulation_{simulation}, start_{simulation.now()} {}

  void observe(const Happening& happening);
  /// The simulation must still exist.
  void finish(double time);

  // What it found; complete once it has finished.
  FlowStops stops;
  std::map<Step, std::uint64_t> steps;
  std::uint64_t uncounted = 0;                      ///< steps of more sorts than there was room for
  double length = 0;                                ///< of the measured time
  std::unordered_map<std::string, double> figures;  ///< as in the report

 private:
  struct Traveler {
    const Process* process = nullptr;
    FlowId kind = no_stop;
    FlowId at = no_stop;
    FlowId first = no_stop;     ///< the stop at which its paths begin
    FlowId asked = no_stop;     ///< where it has queued, and has yet to be served
    FlowId waits_at = no_stop;  ///< while it is blocked
    FlowId worker = no_stop;
    FlowId borrowed = no_stop;  ///< the store that it last took from on its way
    bool handed_over = false;   ///< its item is in the store that it is `at`
    bool idle = false;          ///< it is done with its item, or has had none yet
    std::string_view loss{};    ///< how it failed where it is `at`
    double waits_since = 0;
    double accounted_until = 0;
    std::map<FlowId, int> held{};  ///< how many claims at each resource
    std::map<FlowId, int> lost{};  ///< of those, how many were preempted and may be resumed
  };

  void follow(Traveler& who, const Happening& happening);
  Traveler& traveler(const Process& process);
  void visit(Traveler& who, FlowId stop);
  void count(const Traveler& who, FlowId from, FlowId to);
  void begin_wait(Traveler& who, const Happening& happening);
  void end_wait(Traveler& who, const Happening& happening);
  void turn_away(Traveler& who, FlowId stop, std::string_view why);
  void leave(Traveler& who);
  void account(Traveler& who, double time);
  void reset(double time);

  // In flow_log_claims.cpp.
  void acquire(Traveler& who, const Happening& happening);
  void release(Traveler& who, const Happening& happening);
  void notice_refusal(const Component& component);

  // In flow_log_stores.cpp.
  void transfer(Traveler& who, const Happening& happening);
  void transfer_by_event(const Happening& happening);
  void put(Traveler& who, FlowId store);
  void get(Traveler& who, FlowId store, double time);
  bool seek_item(Traveler& who, FlowId store, double time);

  const Simulation& simulation_;
  double start_;
  std::unordered_map<std::uint64_t, Traveler> travelers_;
  const Process* running_ = nullptr;
  bool has_run_ = false;
  bool in_event_ = false;
  std::pair<const Component*, std::uint64_t> released_{};  // the latest claim to end
};

}  // namespace holdfast::detail
