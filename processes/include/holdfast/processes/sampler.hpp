#pragma once

#include <concepts>
#include <holdfast/kernel/simulation.hpp>
#include <holdfast/processes/callback.hpp>
#include <holdfast/processes/checks.hpp>
#include <holdfast/processes/timing.hpp>
#include <holdfast/sync/measures.hpp>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace holdfast {

/// What `spawn_sampler` takes.
struct SamplerOptions {
  double every = 0;                  ///< the time between two looks
  std::optional<double> first = {};  ///< the time of the first look; by default after one interval
  bool keep = false;                 ///< keep each sample, which takes memory as long as the run goes on
  Dimension dimension = Dimension::number;  ///< of the figure
};

/// A process that looks at a value at fixed intervals. It has the lowest priority, so it sees the model when
/// the others have moved at that time. Its figure is the mean of the samples. Made by `spawn_sampler`.
class Sampler final : public Process {
  struct Key {
    explicit Key() = default;
  };

 public:
  /// What one look saw.
  struct Sample {
    double time = 0;   ///< of the look
    double value = 0;  ///< what it gave
  };

  /// Call `spawn_sampler` instead.
  template <class Look>
  Sampler(Key, const std::string& name, const SamplerOptions& options, Look look)
      : options_{options},
        first_{options.first.value_or(now() + options.every)},
        tally_{simulation(), name, options.dimension},
        look_{[look = std::move(look)]() mutable { return static_cast<double>(look()); }} {}

  /// Of the samples since the statistics were reset.
  const Tally& tally() const noexcept { return tally_; }
  /// All samples, also those of the warm-up. Throws `Error` without the option `keep`.
  const std::vector<Sample>& samples() const;

 private:
  template <std::invocable Look>
  friend Ref<Sampler> spawn_sampler(Simulation&, const std::string&, const SamplerOptions&, Look);

  void body() override;

  SamplerOptions options_;
  double first_;
  Tally tally_;
  Callback<double()> look_;
  std::vector<Sample> samples_;
};

/// Starts a sampler of the number that `look()` gives. Throws `Error` if the interval is not positive, or the
/// first look is in the past.
template <std::invocable Look>
Ref<Sampler> spawn_sampler(Simulation& sim, const std::string& name, const SamplerOptions& options,
                           Look look) {
  check_positive(name, "the option every", options.every);
  if (options.first) check_at_least(name, "the first look", *options.first, sim.now());
  return sim.spawn<Sampler>({.name = name, .priority = std::numeric_limits<int>::min()}, Sampler::Key{}, name,
                            options, std::move(look));
}

}  // namespace holdfast
