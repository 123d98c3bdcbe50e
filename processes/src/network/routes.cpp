#include <fmt/format.h>

#include <algorithm>
#include <holdfast/base/error.hpp>

#include "ways.hpp"

// Distances and routes from any spot. One that is on a link goes on, or turns round if that is shorter.
namespace holdfast::movement {

/// The same spot, facing the other way.
std::optional<Spot> Ways::turned(const Spot& spot) const {
  if (spot.arc == nothing || arcs_[spot.arc].back == nothing) return {};
  return Spot{arcs_[spot.arc].to, arcs_[spot.arc].back, 1 - spot.share};
}

/// The next place.
Router::Start Ways::ahead_of(const Spot& spot) const {
  if (spot.arc == nothing) return {spot.place, 0};
  return {arcs_[spot.arc].to, (1 - spot.share) * arcs_[spot.arc].length};
}

void Ways::survey(std::size_t goal, std::span<const Spot> spots) {
  goal_ = goal;
  if (!router_) return;
  starts_.clear();
  for (const Spot& spot : spots) {
    starts_.push_back(ahead_of(spot));
    if (const auto other = turned(spot)) starts_.push_back(ahead_of(*other));
  }
  tree_ = &router_->toward(goal, starts_);
}

void Ways::survey(std::size_t goal, const Router::Leads& leads) {
  goal_ = goal;
  if (router_) tree_ = &router_->toward(goal, leads);
}

double Ways::length_to_end(const Spot& spot, std::size_t end) const {
  const auto other = turned(spot);
  const Router::Start start = ahead_of(other && spot.place == end ? *other : spot);
  return start.place == end ? start.lead : endless;
}

double Ways::length_ahead(const Spot& spot) const {
  const auto [onward, lead] = ahead_of(spot);
  if (tree_ != nullptr) return lead + tree_->length[onward];
  if (onward == goal_) return lead;
  const std::size_t direct = arc_between(onward, goal_);
  return direct != nothing ? lead + arcs_[direct].length : endless;
}

double Ways::surveyed_length(const Spot& spot) const {
  const auto other = turned(spot);
  return std::min(length_ahead(spot), other ? length_ahead(*other) : endless);
}

Route Ways::route(const Spot& from, std::size_t goal) {
  survey(goal, {&from, 1});
  const auto other = turned(from);
  const Spot start = other && length_ahead(*other) < length_ahead(from) ? *other : from;
  Route found{{}, start.share, length_ahead(start)};
  std::size_t onward = ahead_of(start).place;
  if (found.length == endless) {
    throw Error{fmt::format(R"({} has no route from "{}" to "{}"; {})", name(), place_name(onward),
                            place_name(goal),
                            router_ ? "add a link, or see whether a one-way link points the wrong way"
                                    : "give that distance, since distances are not joined into routes")};
  }
  if (start.arc != nothing) found.arcs.push_back(start.arc);
  for (; onward != goal; onward = arcs_[found.arcs.back()].to)
    found.arcs.push_back(tree_ != nullptr ? tree_->arc[onward] : arc_between(onward, goal));
  return found;
}

}  // namespace holdfast::movement
