#include "common.hpp"

BOOST_AUTO_TEST_SUITE(statistics)

hf::Summary summary_of(const Numbers& values) {
  hf::Summary summary;
  for (const double value : values) summary.add(value);
  return summary;
}

BOOST_AUTO_TEST_CASE(summaries_merge) {
  hf::Summary all = summary_of({1, 2});
  all.merge(summary_of({6}));
  BOOST_CHECK(all.count() == 3 && all.sum() == 9 && all.mean() == 3 && near(all.variance(), 7));
  BOOST_CHECK(all.min() == 1 && all.max() == 6);
}

BOOST_AUTO_TEST_CASE(a_time_average_weights_by_time) {
  hf::TimeAverage level{0, 1};
  level.reset(2);
  level.set(3, 3);
  BOOST_CHECK(level.start_time() == 2 && level.value() == 3 && level.area(4) == 4 && level.mean(4) == 2);
  BOOST_CHECK(near(level.variance(4), 1) && level.min(4) == 1 && level.max(4) == 3);
  BOOST_CHECK(hf::TimeAverage{}.mean(1) == 0);
}

BOOST_AUTO_TEST_CASE(a_histogram_gives_quantiles) {
  hf::Histogram all;
  hf::Histogram more;
  all.add(1, 2);
  more.add(1000.5);
  more.add(5000);
  all.merge(more);
  BOOST_CHECK(all.count() == 4 && all.min() == 1 && all.max() == 5000);
  BOOST_CHECK(near(all.quantile(0.75), 1000.5, 1000.5 * hf::Histogram::relative_error));
  const hf::Histogram::Bin bin = all.bins().at(0);
  BOOST_CHECK(bin.value == 1 && bin.count == 2 && bin.low <= 1 && bin.high >= 1);
  BOOST_CHECK(hf::Histogram::restore(all.bins(), 1, 5000) == all);
}

BOOST_AUTO_TEST_CASE(a_series_keeps_its_peaks) {
  hf::TimeSeries waits{0, 2};
  for (const double wait : {1, 5}) waits.add(1, wait);
  const hf::TimeSeries::Bucket bucket = waits.buckets().at(0);
  BOOST_CHECK(bucket.start <= 1 && bucket.end >= 1 && bucket.mean == 3 && bucket.min == 1 && bucket.max == 5);
  hf::TimeSeries level;
  level.add_span(0, 8, 2);
  BOOST_CHECK_EQUAL(level.buckets().at(0).mean, 2);
}

// With one degree of freedom t is Cauchy, so a 50% interval is one standard error wide on each side.
BOOST_AUTO_TEST_CASE(intervals_follow_students_t) {
  const hf::Interval interval = hf::confidence_interval(summary_of({1, 3}), 0.5).value();
  BOOST_CHECK(interval.mean == 2 && near(interval.half_width, 1) && interval.contains(2.5));
  BOOST_CHECK(near(interval.low(), 1) && near(interval.high(), 3));
  BOOST_CHECK(near(hf::paired_difference(Numbers{2, 5}, Numbers{1, 2}, 0.5, 1)->half_width, 1));
  BOOST_CHECK(near(hf::unpaired_difference(summary_of({5, 7}), summary_of({1, 1}), 0.5, 1)->low(), 4));
  BOOST_CHECK(near(hf::batch_estimate(Numbers{1, 3}, 0.5)->interval.half_width, 1));
}

BOOST_AUTO_TEST_CASE(a_ramp_is_correlated_and_never_settles) {
  hf::BatchMeans batches{10};
  Numbers ramp;
  for (int i = 0; i < 100; ++i) batches.add(ramp.emplace_back(i));
  const hf::BatchEstimate estimate = batches.estimate(0.9).value();
  BOOST_CHECK(batches.count() == 100 && batches.batch_size() == 8 && estimate.batches == 12);
  BOOST_CHECK(estimate.interval.contains(49.5) && estimate.correlated && estimate.correlation > 0.9);
  BOOST_CHECK(hf::keeps_growing(ramp) && !hf::suggest_warmup(ramp));
}

BOOST_AUTO_TEST_CASE(validation_has_three_findings) {
  const auto with = [](double tolerance) -> hf::Validation {
    return hf::validate(summary_of({4, 6}), summary_of({2}), tolerance, 0.5).value();  // 3 ± 1
  };
  BOOST_CHECK(with(5).finding == hf::Validation::Finding::within && with(5).difference.mean == 3);
  BOOST_CHECK(with(1).finding == hf::Validation::Finding::outside);
  BOOST_CHECK(with(3).finding == hf::Validation::Finding::undecided);
}

BOOST_AUTO_TEST_SUITE_END()
