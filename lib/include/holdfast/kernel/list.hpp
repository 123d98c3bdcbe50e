#pragma once

#include <cstddef>
#include <holdfast/kernel/calls.hpp>
#include <string>
#include <type_traits>
#include <utility>

namespace holdfast {
namespace detail {

template <class T>
bool is_a([[maybe_unused]] const Process& process) {
  if constexpr (std::is_same_v<T, Process>) {
    return true;  // GCC warns of the cast that cannot fail
  } else {
    return dynamic_cast<const T*>(&process) != nullptr;
  }
}

/// What all lists share, whatever the class of their members.
class ListBase {
 public:
  explicit ListBase(std::string name) noexcept : name_{std::move(name)} {}
  ListBase(const ListBase&) = delete;
  ListBase& operator=(const ListBase&) = delete;
  ~ListBase();

  const std::string& name() const noexcept { return name_; }
  std::size_t size() const {
    watchers_.read();
    return size_;
  }
  bool empty() const { return size() == 0; }
  /// Takes all members out.
  void clear();

 protected:
  enum class Side { before, after };

  /// With no `beside`, before is the front and after is the back.
  void insert(Task* task, Side side, Task* beside);
  bool has(const Task* task) const;
  bool erase(Task* task);
  /// The neighbor of a member. With no `task`, after gives the first and before the last.
  Process* neighbor(const Task* task, Side side) const;
  const Task& member(const Task* task) const;
  Handover prepare_wait(Within deadline, bool (*fits)(const Process&));

 private:
  friend class Scheduler;

  void unlink(Task& task) noexcept;

  Chain<Task, Member> members_;
  std::size_t size_ = 0;
  Watchable watchers_;
  std::string name_;
};

}  // namespace detail

/// An ordered set of processes of class `T`, as SIMULA's `Head`. A process is in one list at most: putting it
/// into another takes it out of the first. A member stays when it ends, but not when it is killed.
/// It also has `name()`, `size()`, `empty()`, and `clear()`, which takes all members out.
template <class T = Process>
class List : public detail::ListBase {
 public:
  /// Visits the members in order. The member that it is at may be taken out.
  class Iterator {
   public:
    /// The member that it is at.
    T& operator*() const { return *at_; }
    /// Goes on to the next member.
    Iterator& operator++() {
      at_ = list_->contains(at_) ? list_->next(at_) : ahead_;
      look_ahead();
      return *this;
    }
    /// Whether both are at the same member.
    bool operator==(const Iterator& other) const noexcept { return at_ == other.at_; }

   private:
    friend List;

    Iterator(const List& list, Ref<T> at) : list_{&list}, at_{std::move(at)} { look_ahead(); }
    void look_ahead() { ahead_ = at_ ? list_->next(at_) : nullptr; }

    const List* list_;
    Ref<T> at_;
    Ref<T> ahead_;
  };

  /// The name shows in traces and diagnoses.
  explicit List(std::string name = "a list") noexcept : ListBase{std::move(name)} {}

  /// The first member, or an empty handle.
  Ref<T> first() const { return find(nullptr, Side::after); }
  /// The last member, or an empty handle.
  Ref<T> last() const { return find(nullptr, Side::before); }
  /// The member behind `process`, or an empty handle. Throws `Error` if `process` is not a member.
  Ref<T> next(detail::Target process) const { return find(&member(process.task), Side::after); }
  /// Likewise, the member ahead of it.
  Ref<T> previous(detail::Target process) const { return find(&member(process.task), Side::before); }

  /// Whether `process` is a member.
  bool contains(detail::Target process) const { return has(process.task); }
  /// At the first member, for a range-based `for`.
  Iterator begin() const { return {*this, first()}; }
  /// Past the last member.
  Iterator end() const { return {*this, nullptr}; }

  /// Puts `process` last. Throws `Error` for an empty handle.
  void push_back(const Ref<T>& process) { insert(task(process), Side::after, nullptr); }
  /// Likewise, first.
  void push_front(const Ref<T>& process) { insert(task(process), Side::before, nullptr); }
  /// Likewise, just ahead of `other`. Also throws `Error` if that is not a member.
  void insert_before(detail::Target other, const Ref<T>& process) {
    member(other.task);
    insert(task(process), Side::before, other.task);
  }
  /// Likewise, just behind `other`.
  void insert_after(detail::Target other, const Ref<T>& process) {
    member(other.task);
    insert(task(process), Side::after, other.task);
  }

  /// Takes a process out. Gives false if it was not a member.
  bool remove(detail::Target process) { return erase(process.task); }
  /// Takes the first member out, and gives it, or an empty handle.
  Ref<T> pop_front() {
    Ref<T> result = first();
    remove(result);
    return result;
  }

 private:
  template <class U>
  friend bool wait(List<U>& list, Within deadline);

  static detail::Task* task(detail::Target process) noexcept { return process.task; }
  Ref<T> find(const detail::Task* from, Side side) const { return static_cast<T*>(neighbor(from, side)); }
};

/// Puts the running process last in `list` and passivates it. Activation does not take it out of the list;
/// an interrupt or the deadline does. Gives false at the deadline. Throws `Error` if the process is no `T`.
template <class T>
[[gnu::always_inline]] inline bool wait(List<T>& list, Within deadline) {
  return !detail::hand_over(list.prepare_wait(deadline, &detail::is_a<T>)).expired;
}

/// Likewise, with no deadline.
template <class T>
[[gnu::always_inline]] inline void wait(List<T>& list) {
  wait(list, detail::no_deadline);
}

}  // namespace holdfast
