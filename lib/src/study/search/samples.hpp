#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <vector>

#include "study/search/space.hpp"

namespace holdfast::detail::search {

/// One run that is wanted. Runs with the same replication share their random numbers.
struct Order {
  Point point;
  std::uint64_t replication = 1;
};

/// What a run gave, or nothing if it failed. In a decision the first is the cost, which is to be least, and
/// the rest are the requirements' margins, whose means are to be 0 or more.
using Responses = std::vector<double>;

/// Makes the runs and gives their responses in the same order. It gives fewer if the user has interrupted.
using RunOrders = std::function<std::vector<Responses>(std::span<const Order>)>;

/// The runs of the designs that were tried, within a budget. All designs use the same replications in turn.
class Samples {
 public:
  using Id = std::size_t;
  struct Wish {
    Id design;
    std::size_t runs;  ///< in all, with those that it has
  };

  Samples(RunOrders run, std::uint64_t first_replication, std::uint64_t budget)
      : run_{std::move(run)}, first_replication_{first_replication}, budget_{budget} {}

  /// Designs are numbered from 0, as they are first named.
  Id id_of(const Point& point);
  /// Makes the runs that are lacking. False, with none made, if they pass the budget; also at an interrupt.
  bool fulfill(std::span<const Wish> wishes);
  bool fulfill(std::span<const Id> designs, std::size_t runs);

  std::size_t size() const noexcept { return designs_.size(); }
  const Point& point(Id design) const { return designs_[design].point; }
  /// A design that has failed once gets no more runs.
  bool failed(Id design) const { return designs_[design].failed; }
  std::size_t runs(Id design) const { return designs_[design].runs; }
  /// One response of a design, by replication.
  std::span<const double> values(Id design, std::size_t response) const {
    return designs_[design].values[response];
  }

  std::uint64_t used() const noexcept { return used_; }
  std::uint64_t left() const noexcept { return budget_ - used_; }
  bool interrupted() const noexcept { return interrupted_; }

 private:
  struct Design {
    Point point;
    std::vector<std::vector<double>> values{};
    std::size_t runs = 0;
    bool failed = false;
  };

  RunOrders run_;
  std::uint64_t first_replication_;
  std::uint64_t budget_;
  std::uint64_t used_ = 0;
  bool interrupted_ = false;
  std::vector<Design> designs_;
  std::map<Point, Id> ids_;
};

/// The mean and the sample variance of some values, which is 0 for a single one.
struct Moments {
  double mean = 0;
  double variance = 0;
};
Moments moments_of(std::span<const double> values);
/// Of `values[i] - others[i]`, for the pairs that there are.
Moments moments_of_difference(std::span<const double> values, std::span<const double> others);

}  // namespace holdfast::detail::search
