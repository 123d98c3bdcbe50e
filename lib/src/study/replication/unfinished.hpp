#pragma once

#include <array>
#include <holdfast/sync/measured.hpp>
#include <optional>
#include <string>
#include <vector>
#include "study/replication/record.hpp"

namespace holdfast::detail {

/// What a figure of observations misses because the run ended. A record keeps it as a track of three windows
/// among those for settling, where such a figure has none.
struct Unfinished {
  double share = 0;  ///< of all who came
  /// The same, less those who came in the warm-up and were counted: in a steady state, they make up for it.
  double net_share = 0;
  /// By how much a mean time would rise if those took twice as long as they have so far.
  double shift = 0;

  /// The mean over the runs, from a metric's summed tracks. Empty if no run had any. The tracks of
  /// `alive_metric` count the runs that were looked at, which those in a checkpoint of version 0.1 were not.
  static std::optional<Unfinished> mean_in(const std::array<Track, cut_count>& tracks,
                                           const std::array<Track, cut_count>& alive_tracks);
};

/// Finds that for each figure of a run.
class UnfinishedMeter {
 public:
  /// Takes the figures as they are when the warm-up ends.
  void note_carried_over(const std::vector<Figure>& figures);
  /// Adds the tracks of `figures`, which are the record's fields from `first_field` on.
  void finish(const std::vector<Figure>& figures, std::size_t first_field, std::size_t alive_field,
              Record& record) const;

 private:
  struct Carried {
    std::string figure;
    double count = 0;
    double time = 0;
  };

  std::vector<Carried> carried_;  // in order of name
};

}  // namespace holdfast::detail
