#pragma once

#include <algorithm>
#include <tuple>
#include <vector>

#include "chains.hpp"

namespace rules::model {

/// Requests in order of priority, then of key, then of entry. Nothing is kept about who is covered: that is
/// worked out from the head each time it is asked.
class Queue {
 public:
  struct Request {
    Actor* actor;
    int amount = 1;
    double key = 0;
    bool preempts = false;
    double own_key = 0;       ///< What its key becomes when its priority changes.
    bool keeps_seat = false;  ///< It takes no place of the queue's limit.
    int priority = 0;
    int sequence = 0;  ///< Given when it first enters.
  };

  explicit Queue(bool first_fit = false) : first_fit_{first_fit} {}

  void enter(Request request) {
    request.priority = request.actor->priority;
    if (request.sequence == 0) request.sequence = ++entered_;
    const auto goes_behind = [&](const Request& other) {
      return std::tuple{-request.priority, request.key, request.sequence} <
             std::tuple{-other.priority, other.key, other.sequence};
    };
    requests.insert(std::find_if(requests.begin(), requests.end(), goes_behind), request);
  }

  void leave(const Actor& actor) {
    std::erase_if(requests, [&](const Request& request) { return request.actor == &actor; });
  }

  void priority_changed(const Actor& actor) {
    for (Request request : requests) {
      if (request.actor != &actor) continue;
      leave(actor);
      request.key = request.own_key;
      request.sequence = 0;
      return enter(request);
    }
  }

  /// How much `supply` lacks to cover the request of `actor`, and all that count ahead of it.
  [[nodiscard]] int shortfall(const Actor& actor, int supply) const {
    for (const Request& request : requests) {
      if (request.actor == &actor) return request.amount - supply;
      if (!first_fit_ || request.amount <= supply) supply -= request.amount;
    }
    return 1;
  }
  [[nodiscard]] bool covers(const Actor& actor, int supply) const { return shortfall(actor, supply) <= 0; }

  /// What `supply` has beyond all requests.
  [[nodiscard]] int spare(int supply) const {
    for (const Request& request : requests) supply -= request.amount;
    return std::max(0, supply);
  }

  std::vector<Request> requests;

 private:
  bool first_fit_;
  int entered_ = 0;
};

}  // namespace rules::model
