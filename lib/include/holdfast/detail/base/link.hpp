#pragma once

namespace holdfast::detail {

/// A place in a `Chain`. An object is in several chains at once by deriving from links of several tags.
template <class Tag>
struct Link {
  Link() = default;
  Link(const Link&) = delete;
  Link& operator=(const Link&) = delete;

  bool linked() const noexcept { return next != nullptr; }

  void link_before(Link& other) noexcept { link_between(*other.prev, other); }
  void link_after(Link& other) noexcept { link_between(other, *other.next); }

  void unlink() noexcept {
    prev->next = next;
    next->prev = prev;
    next = nullptr;
  }

  Link* prev = nullptr;
  Link* next = nullptr;

 private:
  void link_between(Link& before, Link& after) noexcept {
    // In this order a compiler does not pack `prev` and `next` into a vector, which takes longer.
    prev = &before;
    after.prev = this;
    next = &after;
    before.next = this;
  }
};

/// A circular list through its members' own links. It owns nothing, and a member leaves it without knowing
/// which chain it is in. (Boost.Intrusive would do, but would double the time that a model takes to compile.)
template <class T, class Tag = T>
class Chain {
 public:
  class Iterator {
   public:
    explicit Iterator(Link<Tag>* link) noexcept : link_{link} {}
    T& operator*() const noexcept { return static_cast<T&>(*link_); }
    void operator++() noexcept { link_ = link_->next; }
    bool operator==(const Iterator&) const = default;

   private:
    Link<Tag>* link_;
  };

  Chain() noexcept { forget(); }

  bool empty() const noexcept { return head_.next == &head_; }
  Iterator begin() const noexcept { return Iterator{head_.next}; }
  Iterator end() const noexcept { return Iterator{&head_}; }

  /// The link that is no member, between the last and the first.
  Link<Tag>& ends() const noexcept { return head_; }

  /// These give null where there is no such member.
  T* first() const noexcept { return member(head_.next); }
  T* last() const noexcept { return member(head_.prev); }
  T* after(const Link<Tag>& link) const noexcept { return member(link.next); }
  T* before(const Link<Tag>& link) const noexcept { return member(link.prev); }

  void push_front(Link<Tag>& link) noexcept { link.link_after(head_); }
  void push_back(Link<Tag>& link) noexcept { link.link_before(head_); }
  /// Puts `link` behind `other`, or first if that is null.
  void insert_after(Link<Tag>* other, Link<Tag>& link) noexcept {
    link.link_after(other != nullptr ? *other : head_);
  }

  T* pop_front() noexcept {
    T* result = first();
    if (result != nullptr) head_.next->unlink();
    return result;
  }

  /// Moves all of `other` to the end of this chain.
  void append(Chain& other) noexcept {
    if (other.empty()) return;
    other.head_.next->prev = head_.prev;
    head_.prev->next = other.head_.next;
    other.head_.prev->next = &head_;
    head_.prev = other.head_.prev;
    other.forget();
  }

  /// Empties the chain without touching its members, which must all be linked anew.
  void forget() noexcept { head_.prev = head_.next = &head_; }

 private:
  T* member(Link<Tag>* link) const noexcept { return link == &head_ ? nullptr : static_cast<T*>(link); }

  mutable Link<Tag> head_;
};

}  // namespace holdfast::detail
