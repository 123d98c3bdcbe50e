#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "plant.hpp"

namespace testing::plant {

/// Follows the sights of one run, and notes what breaks an invariant. A post is a pool's unit, or the
/// resource.
class Audit {
 public:
  explicit Audit(const Plan& plan) : plan_{plan} {
    const int size = plan.pool ? 1 : plan.units;
    for (int unit = 1; unit <= (plan.pool ? plan.units : 1); ++unit) posts_[unit] = {size, size};
  }

  void see(const Sight& sight) {
    if (sight.time != now_) close_instant(sight.time);
    if (sight.kind == Sight::Kind::changes) return change(plan_.changes[sight.index]);
    if (sight.kind == Sight::Kind::arrives) return void(waiting_.push_back(sight.index));
    sight.kind == Sight::Kind::starts ? start(sight) : stop(sight);
  }

  void close_instant(double next) {
    require(victims_ <= causes_, "more were displaced than the causes had units");
    for (const std::size_t index : waiting_) {
      for (const auto& [unit, post] : posts_) {
        const bool fits = suits(index, unit) && post.in_use + largest_waiting() <= post.working();
        require(!fits, "a unit idles while a job waits");
      }
    }
    victims_ = causes_ = 0;
    displaced_now_.clear();
    came_free_ = false;
    for (auto& [unit, post] : posts_) post.lost = 0;
    now_ = next;
  }

  bool in_overtime() const {
    return std::ranges::any_of(
        posts_, [](const auto& entry) { return entry.second.in_use > entry.second.working(); });
  }
  bool waiter_outranks_holder() const {
    return std::ranges::any_of(waiting_, [&](std::size_t waiter) {
      return std::ranges::any_of(at_work_, [&](const auto& holder) {
        return plan_.orders[waiter].priority > plan_.orders[holder.first].priority;
      });
    });
  }

  /// For each order, when it has ended or is due to; or, as a negative number, the work that waits.
  std::vector<double> standing() const {
    std::vector<double> all;
    all.reserve(plan_.orders.size());
    for (const Order& order : plan_.orders) all.push_back(-order.duration);
    for (const auto& [index, left] : left_) all[index] = -left;
    for (const auto& [index, spell] : at_work_) all[index] = spell.end;
    for (const auto& [index, end] : ends) all[index] = end;
    return all;
  }

  std::string faults;
  std::map<std::size_t, double> ends;
  int displacements = 0;

 private:
  struct Post {
    int working() const { return std::max(0, std::min(shift, up)); }
    int shift;
    int up;
    int in_use = 0;
    int lost = 0;  ///< units given up at this instant, which a preemptor may take over
  };
  struct Spell {
    int unit;
    double end;
  };

  void require(bool holds, const char* fault) {
    if (!holds) faults += fmt::format("at {}: {}\n", now_, fault);
  }
  bool suits(std::size_t index, int unit) const { return !plan_.orders[index].needs_skill || unit % 2 == 1; }
  int largest_waiting() const {
    int units = 0;
    for (const std::size_t index : waiting_) units = std::max(units, plan_.orders[index].units);
    return units;
  }

  void change(const Change& change) {
    Post& post = posts_[plan_.pool ? change.unit : 1];
    int& count = change.kind == Change::Kind::shift ? post.shift : post.up;
    const int fall = change.kind == Change::Kind::shift     ? count - change.capacity
                     : change.kind == Change::Kind::failure ? 1
                                                            : -1;
    count -= fall;
    came_free_ = came_free_ || fall < 0;
    if (fall > 0 && change.displaces) causes_ += fall;
  }

  void start(const Sight& sight) {
    const Order& order = plan_.orders[sight.index];
    Post& post = posts_[sight.unit];
    post.in_use += order.units;
    const bool takes_over = !plan_.pool && order.preempts && (post.lost -= order.units) >= 0;
    require(order.units <= post.working() && (post.in_use <= post.working() || takes_over),
            "a unit that is down, off duty or busy starts a job");
    require(suits(sight.index, sight.unit), "a unit starts a job without the skill");
    const bool all_single =
        std::ranges::all_of(plan_.orders, [](const Order& any) { return any.units == 1; });
    require(plan_.pool || !all_single || came_free_ || !displaced_now_.contains(sight.index),
            "a job was displaced without need");
    post.lost = std::max(0, post.lost);
    if (order.preempts) causes_ += order.units;
    std::erase(waiting_, sight.index);
    const double left = left_.try_emplace(sight.index, order.duration).first->second;
    at_work_[sight.index] = {sight.unit, now_ + left / plan_.speed(sight.unit)};
  }

  void stop(const Sight& sight) {
    const Order& order = plan_.orders[sight.index];
    const double end = at_work_.at(sight.index).end;
    at_work_.erase(sight.index);
    Post& post = posts_[sight.unit];
    post.in_use -= order.units;
    post.lost += order.units;
    require((sight.kind == Sight::Kind::ends) == (end == now_), "work is not conserved");
    if (sight.kind == Sight::Kind::ends) {
      came_free_ = true;
      ends[sight.index] = now_;
      return;
    }
    for (const auto& [other, spell] : at_work_) {
      // A pool's unit that still works was taken by a preemptor, to whom any with the skill would do.
      const bool would_do =
          !plan_.pool || (post.working() > 0 && spell.unit % 2 == 1 && posts_[spell.unit].working() > 0);
      require(!would_do || spell.end != now_, "a job is displaced beside one whose time is up");
    }
    if (!order.restarts) left_[sight.index] = (end - now_) * plan_.speed(sight.unit);
    waiting_.push_back(sight.index);
    displaced_now_.insert(sight.index);
    ++victims_;
    ++displacements;
  }

  const Plan& plan_;
  std::map<int, Post> posts_;
  std::vector<std::size_t> waiting_;
  std::map<std::size_t, Spell> at_work_;
  std::map<std::size_t, double> left_;
  double now_ = 0;
  // Of this instant:
  std::set<std::size_t> displaced_now_;
  int victims_ = 0;
  int causes_ = 0;
  bool came_free_ = false;
};

}  // namespace testing::plant
