#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <holdfast/detail/sync/gate.hpp>
#include <optional>
#include <string>
#include <utility>

// Places where processes wait for each other. Only those that give the same `family`, such as the number of
// an order, count towards one another: it is GPSS's assembly set. The arrival that completes a group goes on
// at once, and the group is then final, even if a member is interrupted before it resumes.
namespace holdfast {
namespace detail {

class MeetingWait;

/// The waiters of one family.
struct Party {
  Chain<MeetingWait> waiting;
  std::size_t count = 0;  // those waiting, and for an `Assembly` those absorbed
};

class Meeting : public Gate {
 protected:
  Meeting(Simulation& simulation, std::string name, int size);
  ~Meeting() override;

  Party& party_of(std::uint64_t family);
  /// Gives false at the deadline.
  bool attend(MeetingWait& wait, Party& party, Within deadline);
  void let_go(MeetingWait& wait, Party& party);
  void disband(std::uint64_t family);

  std::size_t size_;

 private:
  struct Parties;

  std::string explain(const Request& request) const override;
  void rearrange(Request& request) noexcept override;

  Parties* parties_;
};

}  // namespace detail

/// Holds processes until a number of them have come, and then lets all go on, as GPSS's GATHER.
class Gather : public detail::Meeting {
 public:
  /// Throws `Error` if `size` is below 1.
  Gather(Simulation& simulation, std::string name, int size) : Meeting{simulation, std::move(name), size} {}
  /// A batch also leaves unfilled, once any of its members has waited for `time_out`. One that comes at that
  /// very time still joins it. Its mean size is the figure NAME.batch_size. Throws `Error` at a negative
  /// time.
  Gather(Simulation& simulation, std::string name, int size, Within time_out);
  template <std::floating_point F, class... Rest>
  Gather(Simulation&, std::string, F, Rest...) = delete;  // The size is whole: give an int.

  /// Blocks until the batch leaves.
  void wait(std::uint64_t family = 0) { wait(family, detail::no_deadline); }
  /// Likewise, but leaves the batch and gives false if the deadline came first.
  bool wait(std::uint64_t family, Within deadline);
  /// Likewise, in the family 0.
  bool wait(Within deadline) { return wait(0, deadline); }

  /// The mean size of the batches that have left since the statistics were reset. Empty if none has.
  std::optional<double> batch_size() const;

  /// Forgets the waits and the batches so far.
  void reset_statistics() override;
  /// Writes the figures of its queue, and with a time-out the size of the batches.
  void report(FigureWriter& writer) const override;

 private:
  class TimedWait;

  void send_off(std::uint64_t family, std::size_t members);

  std::optional<double> time_out_;
  std::uint64_t batches_ = 0;
  std::uint64_t members_ = 0;
};

/// What became of a process at an `Assembly`.
enum class Assembled {
  whole,     ///< it goes on for all
  absorbed,  ///< it was counted, and should now end
  expired,   ///< it left at its deadline; the parts absorbed so far stay, for the next to come
};

/// Makes one of several processes, as GPSS's ASSEMBLE: the first waits until the others have come.
class Assembly : public detail::Meeting {
 public:
  /// Throws `Error` if `size` is below 1.
  Assembly(Simulation& simulation, std::string name, int size) : Meeting{simulation, std::move(name), size} {}
  Assembly(Simulation&, std::string, std::floating_point auto) = delete;  // The size is whole: give an int.

  /// Blocks the first to come until the last has. The others do not block.
  [[nodiscard]] Assembled arrive(std::uint64_t family = 0) { return arrive(family, detail::no_deadline); }
  /// Likewise, but the first gives up at the deadline.
  [[nodiscard]] Assembled arrive(std::uint64_t family, Within deadline);
  /// Likewise, in the family 0.
  [[nodiscard]] Assembled arrive(Within deadline) { return arrive(0, deadline); }
};

/// Pairs processes from two sides in order of arrival, and lets both go on, as GPSS's MATCH.
class Match : public detail::Meeting {
 public:
  /// Where a process comes from.
  enum class Side {
    left,   ///< pairs with one from the right
    right,  ///< pairs with one from the left
  };

  /// Throws `Error` if `name` is empty.
  Match(Simulation& simulation, std::string name) : Meeting{simulation, std::move(name), 2} {}

  /// Blocks until one has come from the other side, and gives that process.
  Ref<> wait(Side side, std::uint64_t family = 0) { return wait(side, family, detail::no_deadline); }
  /// Likewise, but gives an empty handle if the deadline came first.
  Ref<> wait(Side side, std::uint64_t family, Within deadline);
  /// Likewise, in the family 0.
  Ref<> wait(Side side, Within deadline) { return wait(side, 0, deadline); }
};

}  // namespace holdfast
