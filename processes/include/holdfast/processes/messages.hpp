#pragma once

#include <concepts>
#include <cstdint>
#include <holdfast/base/error.hpp>
#include <holdfast/kernel/simulation.hpp>
#include <holdfast/sync/state.hpp>
#include <list>
#include <type_traits>
#include <utility>
#include <vector>

namespace holdfast {

template <class Message>
class Address;
template <class... Messages>
class Agent;
template <std::copy_constructible Message>
class Channel;

/// Sends a message, which arrives at `when`, before any process moves at that time. Does not stop the caller,
/// who may also be `main` or a plain event. Messages that are due together arrive in the order of sending.
/// An ended agent ignores them. Throws `Error` for an empty address, and for a time in the past.
template <class Message>
void send(const std::type_identity_t<Address<Message>>& to, Message message, const When& when = delay(0));

/// A nullable handle to any agent that takes a `Message`, such as the one to reply to.
template <class Message>
class Address {
 public:
  Address() = default;
  /// The address of `agent`, or with null an empty one. The agent must take a `Message`.
  template <std::derived_from<Process> T>
  Address(T* agent) : agent_{agent} {
    if (agent != nullptr) inbox_ = &inbox_of(*agent);
  }
  /// Likewise, from a handle.
  template <class T>
  Address(const Ref<T>& agent) : Address{agent.get()} {}

  /// The agent, for its name or to compare it.
  const Ref<>& agent() const noexcept { return agent_; }

 private:
  friend void send<Message>(const Address& to, Message message, const When& when);
  template <class...>
  friend class Agent;
  template <std::copy_constructible>
  friend class Channel;

  /// An agent's unread messages of one type.
  struct Inbox {
    /// A message that has arrived.
    struct Letter {
      std::uint64_t number;  ///< in order of arrival among all the agent's messages
      Message message;       ///< as it was sent
    };

    explicit Inbox(State<std::uint64_t>& counter) : changes{counter} {}

    std::list<Letter> letters;
    State<std::uint64_t>& changes;  // so that waits for messages can be tracked
  };

  /// The simulation of the agent. Throws `Error` if there is none, or the sender is of another.
  Simulation& checked_simulation() const {
    if (!agent_) throw Error{"the address is empty, so no message can reach it"};
    Simulation& sim = agent_->simulation();
    if (const Ref<> sender = current(); sender && &sender->simulation() != &sim) {
      throw Error{agent_->name() + " belongs to another simulation; simulations share nothing"};
    }
    return sim;
  }

  template <class... Messages>
  static Inbox& inbox_of(Agent<Messages...>& agent) {
    return agent.template inbox<Message>();
  }

  Ref<> agent_;
  Inbox* inbox_ = nullptr;
};

template <class Message>
void send(const std::type_identity_t<Address<Message>>& to, Message message, const When& when) {
  auto deliver = [to, message = std::move(message)]() mutable {
    if (to.agent_->terminated()) return;
    to.inbox_->changes += 1;
    to.inbox_->letters.push_back({to.inbox_->changes.get(), std::move(message)});
  };
  to.checked_simulation().schedule({.name = "a message", .priority = top_priority}, when, std::move(deliver));
}

/// Agents that all hear what is broadcast.
template <std::copy_constructible Message>
class Channel {
 public:
  /// Does nothing if the agent listens already. Throws `Error` for an empty address.
  void subscribe(const Address<Message>& listener) {
    listener.checked_simulation();
    for (const auto& each : listeners_) {
      if (each.agent() == listener.agent()) return;
    }
    listeners_.push_back(listener);
  }
  /// What is already on its way still arrives.
  void unsubscribe(const Address<Message>& listener) {
    std::erase_if(listeners_, [agent = listener.agent()](const auto& each) { return each.agent() == agent; });
  }

  /// Sends a copy to each that listens now and has not ended, but not to the caller. Gives their number.
  std::size_t broadcast(const Message& message, const When& when = delay(0)) {
    std::erase_if(listeners_, [](const auto& each) { return each.agent()->terminated(); });
    const Ref<> sender = current();
    std::size_t count = 0;
    for (const auto& listener : listeners_) {
      if (listener.agent() == sender) continue;
      send(listener, message, when);
      ++count;
    }
    return count;
  }

 private:
  std::vector<Address<Message>> listeners_;
};

}  // namespace holdfast
