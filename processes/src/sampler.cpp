#include <holdfast/processes/sampler.hpp>

#include <holdfast/base/error.hpp>

namespace holdfast {

const std::vector<Sampler::Sample>& Sampler::samples() const {
  if (!options_.keep) throw Error{name() + " keeps no samples; give it the option {.keep = true}"};
  return samples_;
}

void Sampler::body() {
  for (double count = 0;; ++count) {
    hold_until(first_ + count * options_.every);  // multiplied, so that rounding errors do not add up
    const double value = look_();
    tally_.add(value);
    if (options_.keep) samples_.push_back({now(), value});
  }
}

}  // namespace holdfast
