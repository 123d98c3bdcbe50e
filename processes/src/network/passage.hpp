#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <holdfast/processes/network.hpp>
#include <holdfast/stats/time_average.hpp>
#include <holdfast/sync/measures.hpp>
#include <holdfast/sync/resource.hpp>
#include <list>
#include <memory>
#include <optional>
#include <string>

namespace holdfast::movement {

/// Admits travelers to a link that has a capacity or a window, or is one way at a time. Whoever waits does so
/// for units of resources that those on the link hold, so that the search for a deadlock needs to know
/// nothing of links.
class Passage final : public Measured, public std::enable_shared_from_this<Passage> {
 public:
  /// A process's stay on a link, which ends with this object. It must be on that process's stack.
  class Visit {
   public:
    Visit() = default;
    Visit(const Visit&) = delete;
    Visit& operator=(const Visit&) = delete;
    ~Visit() { leave(); }

    /// Blocks until it may enter from that side. Gives false if the deadline came first.
    bool enter(Passage& passage, std::size_t side, Within deadline);
    void leave() noexcept;

   private:
    Passage* passage_ = nullptr;
    std::list<Process*>::iterator entry_;
    Claim room_;
  };

  Passage(Simulation& simulation, const std::string& name, const Network::Link& link);

  void set_window(const Ref<Cycle>& window);

  void reset_statistics() override;
  void report(FigureWriter& writer) const override;
  Load load() const override;

 private:
  bool is_one_way_at_a_time() const noexcept { return gates_.size() == 2; }
  std::optional<Claim> await_room(std::size_t side, Within deadline);
  void set_open(bool open);
  void pass_barrier_on() noexcept;
  void count(double more_waiting) noexcept;

  Simulation& sim_;
  std::optional<int> capacity_;
  // One for both sides, or else one for each. With no capacity, a gate is held only while one passes it.
  std::deque<Resource> gates_;
  std::optional<Resource> turn_;  // keeps both sides in one order of arrival
  Claim barrier_;                 // all of the gate that faces those on the link; one of them has it
  std::list<Process*> inside_;
  bool has_window_ = false;

  Tally wait_;
  TimeAverage waiting_;
  TimeAverage filled_;
  std::uint64_t entries_ = 0;
};

}  // namespace holdfast::movement
