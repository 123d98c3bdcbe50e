#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include "study/replication/record.hpp"

namespace holdfast::detail {

/// A list of runs to be made. The two functions are called on any thread, but never two calls at once.
struct RunRequest {
  std::uint64_t count = 0;
  /// The run at a position in the list, from 0. It may be asked for one position more than once.
  std::function<RunId(std::uint64_t)> run_at;
  /// Gets the records in the order of the list, whoever made them and when, which is why results do not
  /// depend on threads, ranks or restarts. False means that it needs no more. Only after an interrupt are
  /// positions left out.
  std::function<bool(const Record&)> take;

  /// The position of a run to be made on the calling thread, under the plan's watcher, even if it is stored.
  std::optional<std::uint64_t> watched{};
  /// No run starts this many positions after one that has not ended, which bounds the records held in memory.
  std::uint64_t lead = std::numeric_limits<std::uint64_t>::max();
  /// If false, runs are made again though the checkpoint has them: for output that it does not store.
  bool use_stored = true;

  /// For the progress bar: the runs that later requests are expected to ask for, and whether there may be
  /// fewer.
  std::uint64_t to_follow = 0;
  bool open_ended = false;
};

}  // namespace holdfast::detail
