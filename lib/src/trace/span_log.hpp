#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace holdfast::detail {

/// A moment of the run, and the first frame of the replay that shows its outcome.
struct Moment {
  double time = 0;
  std::size_t frame = 0;
};

/// One process's use of one unit, one wait, a spell of one capacity, or an absence of a pool's unit.
struct Span {
  static constexpr int capacity = -1;
  static constexpr int absence_of(int unit) { return capacity - unit; }

  std::size_t component = 0;
  int unit = 0;     ///< 0 for a wait, or one of the two above
  std::string who;  ///< or the capacity, or why the unit is absent
  Moment start{};
  Moment end{};
  const char* ending = "";  ///< how it ended, if not as usual
};

/// All spans that touch a stretch of time.
struct Stretch {
  double from = 0;
  double to = 0;
  double focus = 0;  ///< the time of most interest
  std::vector<Span> spans{};
  bool complete = true;  ///< false if too many were going on at its end to keep them all
};

/// Keeps the spans of two stretches in bounded memory: the first, and the one around the longest queue.
class SpanLog {
 public:
  explicit SpanLog(double start) : recent_from_{start} {}

  void open_use(Span span);
  /// The `who` of the use that is going on, or nothing.
  std::string_view user_of(std::size_t component, int unit) const;
  void open_wait(std::uint64_t process, Span span);
  void close_use(std::size_t component, int unit, Moment end, const char* ending);
  /// Gives the component that it waited at, if it waited.
  std::optional<std::size_t> close_wait(std::uint64_t process, Moment end, const char* ending);

  void begin_first(double time);
  void end_first(double time);
  bool in_first() const noexcept { return in_first_; }
  /// Says that a queue is now longer than any has been.
  void mark_peak(double time);
  void finish(double time);

  std::optional<Stretch> first;
  std::optional<Stretch> around_peak;

 private:
  void close(Span span, Moment end, const char* ending);
  void add_open(Stretch& stretch) const;
  void keep_peak(double time);

  std::map<std::pair<std::size_t, int>, Span> uses_;  // by component and unit
  std::map<std::uint64_t, Span> waits_;               // by process
  bool in_first_ = false;
  std::deque<Span> recent_;  // every span that ended after `recent_from_`
  double recent_from_;
  std::optional<double> peak_time_;  // of a peak whose stretch is not yet kept
  std::size_t since_peak_ = 0;
};

}  // namespace holdfast::detail
