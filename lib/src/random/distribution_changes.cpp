#include <fmt/format.h>

#include <holdfast/random/distribution.hpp>
#include <memory>
#include <string>
#include <utility>

namespace holdfast {

// `change` takes a draw of this distribution and the stream. `pattern` describes it, given `shown`.
template <class Change>
Distribution Distribution::changed(Change change, double mean, const char* pattern, double shown) const {
  struct Changed final : Law {
    Changed(Distribution inner, Change how, const char* text, double number)
        : inner_{std::move(inner)}, how_{how}, text_{text}, number_{number} {}
    double draw(Stream& stream) const override { return how_(inner_.draw(stream), stream); }
    std::string description() const override {
      return inner_.description() + fmt::format(fmt::runtime(text_), number_);
    }

    Distribution inner_;
    Change how_;
    const char* text_;
    double number_;
  };
  Distribution made;
  made.law_ = std::make_shared<const Changed>(*this, change, pattern, shown);
  made.mean_ = mean;
  return made;
}

Distribution Distribution::shifted(double origin) const {
  detail::require_finite("shifted: the origin", origin);
  return changed([=](double x, Stream&) { return origin + x; }, origin + mean_, ", shifted by {:g}", origin);
}

// Both numbers are always drawn, so that scenarios with different shares stay in step. Small numbers give the
// zeros, so that draws by inversion rise with them.
Distribution Distribution::with_zeros(double share) const {
  detail::require_probability("with_zeros: the share", share);
  return changed([=](double x, Stream& stream) { return stream.bernoulli(share) ? 0 : x; },
                 (1 - share) * mean_, ", or 0 with probability {:g}", share);
}

}  // namespace holdfast
