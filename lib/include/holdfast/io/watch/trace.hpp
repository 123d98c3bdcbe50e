#pragma once

#include <cstdint>
#include <holdfast/io/watch/filter.hpp>
#include <holdfast/kernel/observer.hpp>
#include <memory>
#include <string>

namespace holdfast {

class Simulation;

/// What a `Trace` shows.
struct TraceOptions {
  WatchFilter filter{};  ///< the times, and whose lines
  int decimals = 2;      ///< of its times: 0 to 17
};

/// Writes a line for each thing that a process does, as it happens: "12.40  Ship 3  waits for 2 of tugs".
/// If the simulation has a calendar, the day and the clock time follow the time.
class Trace {
 public:
  /// The path "-" means standard output, where the lines keep their order with what the model prints.
  /// Throws `Error` at bad options, or if the file cannot be made. A write that fails later ends the run
  /// with an `Error`.
  explicit Trace(Simulation& simulation, const std::string& path = "-", const TraceOptions& options = {});
  /// Closes it. A failure can then only be a warning on standard error.
  ~Trace();

  /// Stops tracing. Throws `Error` if any of the trace could not be written.
  void close();
  /// How many lines it has written.
  std::uint64_t lines() const noexcept;

 private:
  class Writer;
  std::unique_ptr<Writer> writer_;
};

/// A happening in words, without its time, for observers of one's own: "Ship 3 holds until 14.40".
std::string to_text(const Happening& happening, int decimals = 2);

}  // namespace holdfast
