#include <holdfast/base/error.hpp>
#include <holdfast/random/stream.hpp>
#include <utility>

namespace holdfast {

Stream::Stream(const Seed& seed, std::string_view name) noexcept
    : engine_{seed, name}, method_{Method::fastest} {
  if (seed.antithetic == Antithetic::first) method_ = Method::inversion;
  if (seed.antithetic == Antithetic::second) method_ = Method::mirrored_inversion;
}

Stream::Stream(Generator& generator, Antithetic half) noexcept
    : generator_{&generator},
      method_{half == Antithetic::second ? Method::mirrored_inversion : Method::inversion} {}

Stream::Stream(Stream&& other) noexcept
    : engine_{other.engine_},
      generator_{other.generator_},
      method_{std::exchange(other.method_, Method::moved_from)} {}

Stream& Stream::operator=(Stream&& other) noexcept {
  engine_ = other.engine_;
  generator_ = other.generator_;
  method_ = std::exchange(other.method_, Method::moved_from);
  return *this;
}

double Stream::number_to_invert() {
  if (method_ == Method::moved_from) {
    throw Error{"this stream was moved from: draw from the one it was moved to, or share it by reference"};
  }
  double u = generator_ != nullptr ? generator_->next() : engine_.uniform();
  detail::require_probability("a number from a stream's generator", u);
  if (method_ == Method::mirrored_inversion) u = 1 - u;
  // At either end most quantiles are infinite.
  if (u == 0) return 0x1p-53;
  if (u == 1) return 1 - 0x1p-53;
  return u;
}

}  // namespace holdfast
