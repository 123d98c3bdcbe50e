#pragma once

#include <chrono>
#include <compare>
#include <mutex>
#include <optional>
#include <string>
#include <unordered_set>
#include <vector>
#include "study/checkpoint/frame_file.hpp"
#include "study/checkpoint/provenance.hpp"
#include "study/plan/scenario_list.hpp"

namespace holdfast::detail {

/// Stores finished runs, and finds those of earlier sittings. Calls throw `Error` that names the file.
class Checkpoint {
 public:
  /// Opens or makes the file, and cuts off a spoiled end. A file that is not this study's is refused and left
  /// as it is. If another build of the program wrote it, some records are held against what `run_again`
  /// gives.
  Checkpoint(const Plan& plan, const ScenarioList& scenarios, Provenance::RunAgain run_again);

  /// Call it for each variant that is added: stored runs of it could not be checked before.
  void check_variant(std::size_t scenario);
  /// The run's record, if the file had it when it was opened. It is quickest in the order of storing.
  std::optional<Record> find(RunId run);
  /// What the report must say of the records that were found.
  std::vector<std::string> warnings() const;

  /// Keeps `records` until the next `flush`, but for failures: their cause may pass, so they are tried again.
  /// Any thread may call it.
  void add(const std::vector<Record>& records);
  /// Writes what was added. Waits for the disk if `sync`, or if it has not done so for a while.
  void flush(bool sync);

 private:
  // A variant is known by its values, as another sitting may come to it sooner or later.
  struct Key {
    std::uint64_t variant = 0;  // its digest; 0 for a planned scenario
    std::uint64_t number =
        0;  // a variant's replication, or the place among all runs of the planned scenarios
    auto operator<=>(const Key&) const = default;
  };
  struct Place {
    Key key;
    std::uint64_t frame = 0;
    std::size_t item = 0;
    auto operator<=>(const Place&) const = default;
  };
  struct Contents {
    std::uint64_t frame = 0;
    std::vector<std::pair<Key, Record>> items{};
    bool histograms = false;  // whether its runs kept them
  };

  void index_frames();
  Key key_of(RunId run) const;
  Contents decode(std::uint64_t frame, std::string_view payload) const;
  Record record_at(const Place& place, RunId run);
  void check(const Record& stored);

  const Plan& plan_;
  const ScenarioList& scenarios_;
  Provenance::RunAgain run_again_;
  FrameFile file_;
  std::optional<Provenance> provenance_;
  std::unordered_set<std::uint64_t> checked_variants_;  // their digests
  std::vector<Place> places_;                           // sorted
  Contents latest_;
  bool histograms_missed_ = false;
  std::chrono::steady_clock::time_point synced_ = std::chrono::steady_clock::now();
  std::mutex mutex_;
  std::string unwritten_;
};

}  // namespace holdfast::detail
