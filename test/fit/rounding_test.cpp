#include "input/fit/rounding.hpp"
#include <cmath>

#include "../input/support.hpp"

BOOST_AUTO_TEST_SUITE(rounding)

namespace hf = holdfast;
namespace fit = holdfast::detail::fit;

// The step that is found in values with a mean of 36, of which each is rounded as `record` says.
template <class Record>
double step_of(const Record& record, std::size_t size = 300) {
  auto values = testing::table::draws(hf::Distribution::gamma(hf::shape(4), hf::scale(9)), size);
  for (std::size_t i = 0; i < size; ++i) values[i] = record(values[i], i);
  return fit::find_rounding(fit::Sample{values}).step;
}

double nearest(double value, double step) { return step * std::round(value / step); }

BOOST_AUTO_TEST_CASE(any_step_is_found_also_among_a_few_exact_values) {
  for (const double step : {0.1, 0.25, 1.0, 2.0, 5.0, 6.0, 10.0, 15.0}) {
    for (const std::size_t size : {100U, 3000U}) {
      BOOST_CHECK_CLOSE(step_of([&](double x, auto) { return nearest(x, step); }, size), step, 1e-6);
      BOOST_CHECK_CLOSE(step_of([&](double x, auto i) { return i % 50 == 0 ? x : nearest(x, step); }, size),
                        step, 1e-6);
    }
  }
}

BOOST_AUTO_TEST_CASE(where_some_round_to_five_and_others_to_one_the_step_is_five) {
  BOOST_CHECK_EQUAL(step_of([](double x, auto i) { return nearest(x, i % 2 == 0 ? 5 : 1); }), 5);
}

BOOST_AUTO_TEST_CASE(a_step_need_not_be_decimal_nor_start_from_zero) {
  BOOST_CHECK_CLOSE(step_of([](double x, auto) { return nearest(nearest(x, 5) / 60, 1e-5); }), 5.0 / 60,
                    1e-6);
  BOOST_CHECK_CLOSE(step_of([](double x, auto) { return nearest(x, 2.54); }), 2.54, 1e-6);
  BOOST_CHECK_CLOSE(step_of([](double x, auto) { return nearest(x, 5) + 2.5; }), 5, 1e-6);
}

BOOST_AUTO_TEST_CASE(a_narrow_peak_is_not_taken_for_rounding) {
  BOOST_CHECK_EQUAL(step_of([](double x, auto) { return std::round(8.8 + x / 30); }, 3000), 1);
  BOOST_CHECK_EQUAL(step_of([](double x, auto) { return x; }), 0);
}

BOOST_AUTO_TEST_SUITE_END()
