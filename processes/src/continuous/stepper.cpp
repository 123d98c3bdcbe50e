#include "stepper.hpp"

#include <algorithm>
#include <array>
#include <boost/math/tools/minima.hpp>
#include <boost/numeric/odeint/stepper/controlled_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>
#include <cmath>

namespace holdfast::integration {
namespace {

namespace odeint = boost::numeric::odeint;

// Variables come and go, so the stepper must follow the size of the state.
using DormandPrince = odeint::runge_kutta_dopri5<Numbers, double, Numbers, double, odeint::range_algebra,
                                                 odeint::default_operations, odeint::always_resizer>;
using Controlled = odeint::controlled_runge_kutta<DormandPrince>;

// Steps grow fivefold at most, so starting short costs little, and shows a fast change before it is over.
constexpr double first_step_length = 1e-4;

/// The shortest step that the clock can still resolve well at `time`.
double shortest_step(double time) {
  return std::max(4 * std::numeric_limits<double>::epsilon() * time, 1e-100);
}

/// Narrows down to neighboring times, and gives the one at which `gap` is not negative.
double bisect(const Formula& gap, double short_of, double reached) {
  for (;;) {
    const double middle = short_of + (reached - short_of) / 2;
    if (middle <= short_of || middle >= reached) return reached;
    (gap(middle) >= 0 ? reached : short_of) = middle;
  }
}

/// Where `gap` is greatest between two times.
double summit(const Formula& gap, double begin, double end) {
  const auto depth = [&](double share) { return -gap(std::lerp(begin, end, share)); };
  const int bits = std::numeric_limits<double>::digits / 2;
  return std::lerp(begin, end, boost::math::tools::brent_find_minima(depth, 0.0, 1.0, bits).first);
}

}  // namespace

struct Stepper::Method : Controlled {
  using Controlled::Controlled;
};

Stepper::Stepper(System system, const IntegratorOptions& options)
    : system_{std::move(system)},
      max_step_{options.max_step},
      method_{std::make_unique<Method>(
          Controlled::error_checker_type{options.absolute_tolerance, options.relative_tolerance})},
      next_length_{first_step_length} {}

Stepper::~Stepper() = default;

void Stepper::start(double time, const Numbers& state, bool afresh) {
  // A step that is cut short must not make the next longer, or steps would grow while time stands still.
  if (time < end()) next_length_ = end() - begin();
  if (afresh) next_length_ = std::min(next_length_, first_step_length);
  end_.time = time;
  end_.state = state;
  evaluate(time, state, end_.rates);
  begin_ = end_;
}

bool Stepper::step() {
  begin_ = end_;
  const double shortest = shortest_step(begin());
  for (;;) {
    const double length = std::max(std::min(next_length_, max_step_), shortest);
    if (try_step(length)) return true;
    if (length == shortest) return false;
  }
}

bool Stepper::try_step(double length) {
  trial_ = begin_;
  culprit_.reset();
  next_length_ = (begin() + length) - begin();  // as the clock will have it
  const auto system = [this](const Numbers& state, Numbers& rates, double time) {
    evaluate(time, state, rates);
  };
  const auto verdict = method_->try_step(system, begin_.state, begin_.rates, trial_.time, trial_.state,
                                         trial_.rates, next_length_);
  // Odeint takes an error of NaN for a small one.
  const auto is_finite = [](double number) { return std::isfinite(number); };
  if (culprit_ || !std::ranges::all_of(trial_.state, is_finite)) {
    next_length_ = length / 4;
    return false;
  }
  if (verdict != odeint::success) return false;
  std::swap(end_, trial_);
  return true;
}

void Stepper::evaluate(double time, const Numbers& state, Numbers& rates) {
  rates.resize(state.size());
  system_(time, state, rates);
  for (std::size_t i = 0; i < rates.size() && !culprit_; ++i) {
    if (!std::isfinite(rates[i])) culprit_ = i;
  }
}

void Stepper::state_at(double time, Numbers& state) const {
  state = end_.state;
  if (time == end()) return;
  method_->stepper().calc_state(time, state, begin_.state, begin_.rates, begin(), end_.state, end_.rates,
                                end());
}

bool Stepper::system_changed() {
  trial_.rates.resize(begin_.state.size());
  system_(begin(), begin_.state, trial_.rates);
  const auto same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
  return !std::ranges::equal(trial_.rates, begin_.rates, same);
}

std::optional<double> first_crossing(const Formula& gap, double begin, double end) {
  // A peak shows as a sample above both of its neighbors. Those just inside the ends reveal one near an end.
  constexpr std::size_t parts = 16;
  constexpr double just_inside = 1e-6;
  std::array<double, parts + 3> times{begin, std::lerp(begin, end, just_inside)};
  for (std::size_t i = 1; i < parts; ++i)
    times[i + 1] = std::lerp(begin, end, static_cast<double>(i) / parts);
  times[parts + 1] = std::lerp(begin, end, 1 - just_inside);
  times[parts + 2] = end;

  std::array<double, parts + 3> gaps{};
  for (std::size_t i = 0; i < times.size(); ++i) {
    gaps[i] = gap(times[i]);
    if (gaps[i] >= 0) return i == 0 ? begin : bisect(gap, times[i - 1], times[i]);
    if (i < 2 || gaps[i - 1] <= gaps[i - 2] || gaps[i - 1] < gaps[i]) continue;
    const double peak = summit(gap, times[i - 2], times[i]);
    if (gap(peak) >= 0) return bisect(gap, times[i - 2], peak);
  }
  return std::nullopt;
}

}  // namespace holdfast::integration
