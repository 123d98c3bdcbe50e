#pragma once

#include <holdfast/detail/sync/request_queue.hpp>
#include <holdfast/stats/time_average.hpp>
#include <limits>
#include <optional>
#include <string>

namespace holdfast {

/// What a `Level` may take last.
struct LevelOptions {
  double initial = 0;                                         ///< the amount at the start
  double capacity = std::numeric_limits<double>::infinity();  ///< the most that it can hold
};

/// A bulk amount, such as fuel in a tank, with a queue to get and one to put. Each is served by priority,
/// then in order of request. Ten puts of 0.1 cover a get of 1, and leave exactly 0: a shortfall or a rest
/// counts as rounding if it is within 1e-12 of the highest amount so far, and 1e-6 of the amount moved.
class Level : public detail::Facility {
 public:
  /// Throws `Error` unless 0 <= initial <= capacity, and the capacity is above 0.
  Level(Simulation& simulation, std::string name, LevelOptions options = {});

  ///@{
  /// These block until there is room for all of `amount`, or all of it to take. If there is already, plain
  /// events and `main` may call them too. They throw `Error` unless 0 < amount <= capacity.
  void put(double amount) { transfer(putters_, amount, detail::no_deadline); }
  void get(double amount) { transfer(getters_, amount, detail::no_deadline); }
  ///@}
  ///@{
  /// As the plain `put` and `get`, but give false, and move nothing, if the deadline came first.
  [[nodiscard]] bool put(double amount, Within deadline) { return transfer(putters_, amount, deadline); }
  [[nodiscard]] bool get(double amount, Within deadline) { return transfer(getters_, amount, deadline); }
  ///@}
  ///@{
  /// As `put` and `get`, but never block, and give false if they would have to.
  [[nodiscard]] bool try_put(double amount) { return transfer_now(putters_, amount) || refuse(putters_); }
  [[nodiscard]] bool try_get(double amount) { return transfer_now(getters_, amount) || refuse(getters_); }
  ///@}

  /// How much it holds now.
  double amount() const;
  /// The most that it can hold.
  double capacity() const noexcept { return capacity_; }
  /// The mean of `amount` over time. Empty until time has passed.
  std::optional<double> mean_amount() const;
  /// The statistics of those that came to get.
  QueueStatistics get_queue() const;
  /// The statistics of those that came to put.
  QueueStatistics put_queue() const;

  /// Starts its statistics afresh, and keeps its state.
  void reset_statistics() override;
  /// Writes its statistics as figures.
  void report(FigureWriter& writer) const override;
  /// The amount, the capacity, and how many wait.
  Load load() const override;

 private:
  bool transfer(detail::RequestQueue& queue, double amount, Within deadline);
  bool transfer_now(detail::RequestQueue& queue, double amount);
  void move(const detail::RequestQueue& queue, double amount);
  double supply(const detail::RequestQueue& queue) const noexcept;
  double rounding_beside(double amount) const noexcept;
  void share_out() noexcept;
  std::string describe(const detail::Request& request) const override;
  std::string explain(const detail::Request& request) const override;
  void rearrange(detail::Request&) noexcept override { share_out(); }

  double capacity_;
  double highest_;
  TimeAverage amount_;
  detail::RequestQueue getters_;
  detail::RequestQueue putters_;
};

}  // namespace holdfast
