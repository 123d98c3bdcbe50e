#pragma once

#include <concepts>
#include <holdfast/kernel/simulation.hpp>
#include <holdfast/processes/timing.hpp>
#include <holdfast/sync/measures.hpp>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace holdfast {

namespace detail::ready_made {
template <class Look>
class SamplerOf;
}

/// What `spawn_sampler` takes.
struct SamplerOptions {
  double every = 0;                  ///< the time between two looks
  std::optional<double> first = {};  ///< the time of the first look; by default after one interval
  bool keep = false;                 ///< keep each sample, which takes memory as long as the run goes on
  Dimension dimension = Dimension::number;
};

/// A process that looks at a value at fixed intervals. It has the lowest priority, so it sees the model when
/// the others have moved at that time. Its figure is the mean of the samples. Made by `spawn_sampler`.
class Sampler : public Process {
 public:
  struct Sample {
    double time = 0;
    double value = 0;
  };

  /// Of the samples since the statistics were reset.
  const Tally& tally() const noexcept { return tally_; }
  /// All samples, also those of the warm-up. Throws `Error` without the option `keep`.
  const std::vector<Sample>& samples() const {
    if (!options_.keep) throw Error{name() + " keeps no samples; give it the option {.keep = true}"};
    return samples_;
  }

 private:
  template <class>
  friend class detail::ready_made::SamplerOf;

  Sampler(Simulation& sim, const std::string& name, const SamplerOptions& options)
      : options_{options},
        first_{options.first.value_or(sim.now() + options.every)},
        tally_{sim, name, options.dimension} {}

  virtual double look() = 0;

  void body() final {
    for (double count = 0;; ++count) {
      hold_until(first_ + count * options_.every);  // multiplied, so that rounding errors do not add up
      const double value = look();
      tally_.add(value);
      if (options_.keep) samples_.push_back({now(), value});
    }
  }

  SamplerOptions options_;
  double first_;
  Tally tally_;
  std::vector<Sample> samples_;
};

namespace detail::ready_made {

template <class Look>
class SamplerOf final : public holdfast::Sampler {
 public:
  SamplerOf(Simulation& sim, const std::string& name, const SamplerOptions& options, Look look)
      : holdfast::Sampler{sim, name, options}, look_{std::move(look)} {}

 private:
  double look() override { return static_cast<double>(look_()); }

  Look look_;
};

}  // namespace detail::ready_made

/// Starts a sampler of the number that `look()` gives. Throws `Error` if the interval is not positive, or the
/// first look is in the past.
template <std::invocable Look>
Ref<Sampler> spawn_sampler(Simulation& sim, const std::string& name, const SamplerOptions& options,
                           Look look) {
  detail::ready_made::check_positive(name, "the option every", options.every);
  if (options.first) detail::ready_made::check_at_least(name, "the first look", *options.first, sim.now());
  return sim.spawn<detail::ready_made::SamplerOf<Look>>(
      {.name = name, .priority = std::numeric_limits<int>::min()}, sim, name, options, std::move(look));
}

}  // namespace holdfast
