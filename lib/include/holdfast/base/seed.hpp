#pragma once

#include <cstdint>
#include <string_view>

namespace holdfast {

class Simulation;

/// A run's part in an antithetic pair. Both halves draw by inversion: one from u, the other from 1 - u.
enum class Antithetic { no, first, second };

/// All that decides a run's random draws. Each stream is derived from this and from its own name.
struct Seed {
  std::uint64_t value = 1;        ///< what the user chose
  std::uint64_t replication = 0;  ///< differs between independent runs; an antithetic pair shares one
  std::uint64_t scenario = 0;     ///< the same in all scenarios for common random numbers
  Antithetic antithetic = Antithetic::no;  ///< which half of a pair this run is, if any
};

namespace detail {

/// Gives a simulation's seed to a new stream, and is all that streams know of the kernel. Throws `Error` if
/// `name` is taken, as both would draw alike.
const Seed& claim_stream(Simulation& simulation, std::string_view name);

}  // namespace detail
}  // namespace holdfast
