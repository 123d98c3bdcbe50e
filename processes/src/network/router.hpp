#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <vector>

namespace holdfast::movement {

inline constexpr std::size_t nothing = std::numeric_limits<std::size_t>::max();
inline constexpr double endless = std::numeric_limits<double>::infinity();

/// One direction of a link. Arcs are numbered in the order of their links.
struct Arc {
  std::size_t from;
  std::size_t to;
  double length;
  double speed;  // `endless` if the link sets no limit
  std::size_t link;
  std::size_t side;            // 0 from the link's `from`, 1 from its `to`
  std::size_t back = nothing;  // the arc on which one can turn round
};

/// Finds shortest routes by searching outward from their goal, and only as far as it must. Memory is bounded.
class Router {
 public:
  /// A place from which a route may begin, and how far off that place is.
  struct Start {
    std::size_t place;
    double lead;
  };
  /// For each place, how far the goal is and by which arc. It is exact as far as the nearest start. Beyond
  /// that a length may be too great, but is never too small.
  struct Tree {
    std::vector<double> length;
    std::vector<std::uint32_t> arc;
  };

  Router(std::size_t places, const std::vector<Arc>& arcs);
  Router(const Router&) = delete;
  Router& operator=(const Router&) = delete;
  ~Router();

  /// How far off the nearest start at that place is, or `endless` if it has none.
  using Leads = std::function<double(std::size_t place)>;

  /// The result is good until the next call.
  const Tree& toward(std::size_t goal, std::span<const Start> starts);
  /// Likewise, for starts that are too many to list. It asks about each place that it meets.
  const Tree& toward(std::size_t goal, const Leads& leads);

 private:
  struct Search;

  std::unique_ptr<Search> search_;
  std::vector<double> leads_;                // by place, of the starts of one search
  std::vector<std::unique_ptr<Tree>> kept_;  // whole trees, by goal
  std::vector<std::size_t> effort_;          // by goal: how many places its searches have met
  std::size_t room_;                         // for how many more trees
};

}  // namespace holdfast::movement
