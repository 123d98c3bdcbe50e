#pragma once

#include <cmath>
#include <concepts>
#include <cstdint>
#include <holdfast/processes/choice.hpp>
#include <holdfast/processes/messages.hpp>
#include <holdfast/sync/attempt.hpp>
#include <limits>
#include <optional>
#include <tuple>
#include <variant>

namespace holdfast {

/// The base of a process class that takes messages of the types listed. Sending it another type does not
/// compile. A message stays unread until the agent receives it, or ends.
template <class... Messages>
class Agent : public Process {
  static_assert(sizeof...(Messages) > 0, "list the types of message that the agent takes: hf::Agent<Offer>");

 public:
  /// How many messages of a type have arrived and are not yet received. Tracked predicates may ask.
  template <class Message>
  std::size_t unread() const {
    changes_.get();
    return std::get<typename Address<Message>::Inbox>(inboxes_).letters.size();
  }

 protected:
  Agent() : changes_{simulation(), 0}, inboxes_{typename Address<Messages>::Inbox{changes_}...} {}

  /// Blocks until there is a message of this type, and takes the oldest.
  template <class Message>
  Message receive() {
    return receive<Message>(any<Message>);
  }
  /// Likewise, of those that pass `filter`, a predicate that is to depend on the message alone.
  template <class Message, std::predicate<const Message&> Filter>
  Message receive(Filter filter) {
    return *receive<Message>(std::move(filter), within(HUGE_VAL));
  }
  /// Likewise, but gives up at the deadline.
  template <class Message>
  Attempt<Message> receive(Within deadline) {
    return receive<Message>(any<Message>, deadline);
  }
  /// Likewise, with a filter and a deadline.
  template <class Message, std::predicate<const Message&> Filter>
  Attempt<Message> receive(Filter filter, Within deadline) {
    auto& letters = inbox<Message>().letters;
    auto letter = letters.end();
    const auto found = [&] {
      changes_.get();
      letter = letters.begin();
      while (letter != letters.end() && !filter(std::as_const(letter->message))) ++letter;
      return letter != letters.end();
    };
    if (!holdfast::wait_until(tracked, described("a message", found), deadline))
      return Attempt<Message>{Verdict::expired};
    return Attempt<Message>{std::in_place, take<Message>(letter)};
  }

  /// Blocks until there is a message of any type, and takes the oldest.
  std::variant<Messages...> receive_any() { return *receive_any(within(HUGE_VAL)); }
  /// Likewise, but gives up at the deadline.
  Attempt<std::variant<Messages...>> receive_any(Within deadline) {
    const auto has_mail = [&] { return (unread<Messages>() + ...) != 0; };
    if (!holdfast::wait_until(tracked, described("a message", has_mail), deadline)) {
      return Attempt<std::variant<Messages...>>{Verdict::expired};
    }
    return take_oldest<Messages...>();
  }

 private:
  template <class>
  friend class Address;

  template <class Message>
  static bool any(const Message&) {
    return true;
  }

  template <class Message>
  typename Address<Message>::Inbox& inbox() {
    static_assert((std::is_same_v<Message, Messages> || ...),
                  "this agent does not take that type of message; list the type in its base, hf::Agent<...>");
    return std::get<typename Address<Message>::Inbox>(inboxes_);
  }

  template <class Message, class Place>
  Message take(Place letter) {
    changes_ += 1;
    Message message = std::move(letter->message);
    inbox<Message>().letters.erase(letter);
    return message;
  }

  template <class Message>
  std::uint64_t oldest() {
    const auto& letters = inbox<Message>().letters;
    return letters.empty() ? std::numeric_limits<std::uint64_t>::max() : letters.front().number;
  }

  template <class First, class... Rest>
  Attempt<std::variant<Messages...>> take_oldest() {
    if constexpr (sizeof...(Rest) > 0) {
      if (((oldest<Rest>() < oldest<First>()) || ...)) return take_oldest<Rest...>();
    }
    return Attempt<std::variant<Messages...>>{std::in_place, std::in_place_type<First>,
                                              take<First>(inbox<First>().letters.begin())};
  }

  /// Unread messages may hold addresses, through which ended agents would keep each other in memory.
  void discard_body() noexcept override {
    changes_ += 1;
    (inbox<Messages>().letters.clear(), ...);
  }

  State<std::uint64_t> changes_;
  std::tuple<typename Address<Messages>::Inbox...> inboxes_;
};

}  // namespace holdfast
