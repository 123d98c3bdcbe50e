#include <fmt/format.h>

#include <cmath>
#include <holdfast/base/error.hpp>
#include "study/replication/replicator.hpp"

// How a run that is built comes by its figures.
namespace holdfast::detail {
namespace {

Field::Scale scale_of(Dimension dimension) {
  if (dimension == Dimension::time) return Field::Scale::time;
  return dimension == Dimension::fraction ? Field::Scale::fraction : Field::Scale::plain;
}

}  // namespace

void Replicator::run_and_collect() {
  RunWindows windows{plan_, record_.run.replication, *sim_, figures_};
  TimeKeeper keeper{plan_, conditions_, *sim_, windows};
  UnfinishedMeter unfinished;
  if (keeper.warm_up()) {
    windows.read_all();
    if (!cohort_) {
      figures(*sim_, figures_);
      unfinished.note_carried_over(figures_);
    }
    sim_->reset_statistics();
    windows.note_reset();
  }
  const double start = sim_->now();
  const auto outcome = keeper.measure();
  const bool condition_met = keeper.condition_met();
  if (outcome.reason == Reason::stopped && plan_.options.batches > 0) {
    throw Error{fmt::format("the model stopped at time {}, but --batches needs a run that reaches --until",
                            outcome.time)};
  }
  windows.read_all();
  const auto alive = static_cast<double>(sim_->live_count());
  bool all_finished = true;
  if (cohort_) {
    cohort_->close();
    all_finished = keeper.follow(*cohort_);
    cohort_->figures(figures_);
  } else {
    figures(*sim_, figures_);
  }

  const auto first_field = collect();
  const auto alive_field = fields_.add(alive_metric, Field::Role::at_end, Field::Scale::plain, alive);
  windows.finish(figures_, first_field, record_);
  unfinished.finish(figures_, first_field, alive_field, record_);
  tell_of_ending(outcome, condition_met, start);
  if (sim_->now() > outcome.time) metrics_when_followed_ = fields_.metric_names().size();
  if (!all_finished) {
    say(Field::Role::warning,
        "Some who came within the measured time had not finished when following stopped, and are left out. "
        "They may never finish; if they only need longer, raise --follow-limit.");
  }
  if (windows.sampled()) {
    say(Field::Role::warning,
        "The suggested warm-up rests on a few of the model's many objects. Make the means that matter "
        "headlines, and it rests on those.");
  }
}

// Gives the field of the first figure.
std::size_t Replicator::collect() {
  std::size_t first_field = 0;
  for (const auto& figure : figures_) {
    if (figure.value && !std::isfinite(*figure.value))
      throw Error{fmt::format("the metric \"{}\" is not finite", figure.name)};
    const auto role = figure.basis == Basis::present ? Field::Role::at_end : Field::Role::metric;
    const auto field =
        fields_.add(figure.name, role, scale_of(figure.dimension), figure.value.value_or(no_data));
    if (&figure == figures_.data()) first_field = field;
    const bool wanted = plan_.options.histograms || figure.quantile;
    if (wanted && figure.histogram != nullptr && figure.histogram->count() > 0)
      record_.histograms.emplace_back(field, *figure.histogram);
  }
  for (const auto& figure : figures_) {
    if (figure.quantile) {
      fields_.add(figure.name, Field::Role::probability, Field::Scale::plain, *figure.quantile);
    } else if (figure.pooled) {
      fields_.add(figure.name, Field::Role::weight, Field::Scale::plain, figure.weight);
    }
  }
  return first_field;
}

// The report's first line gives the planned times, which say little of a run that the model ends.
void Replicator::tell_of_ending(const Outcome& outcome, bool condition_met, double start) {
  if (conditions_.warm) {
    fields_.add("run.warmup", Field::Role::metric, Field::Scale::time, start);
    say(Field::Role::remark, "The model ends the warm-up by a condition; run.warmup is the time of that.");
  }
  if (conditions_.over) {
    fields_.add("run.end", Field::Role::metric, Field::Scale::time, outcome.time);
    say(Field::Role::remark, "The model ends each run by a condition; run.end is the time of that.");
    if (!condition_met)
      say(Field::Role::warning, "Some runs were over before the condition of run.end_when was true.");
  }
  if (outcome.reason == Reason::stopped && !condition_met && outcome.time < plan_.until.value_or(0))
    say(Field::Role::remark, "The model stopped some runs before --until, so their figures cover less time.");
  // Idle servers end so, but so does a wait that the model forgot to satisfy.
  if (outcome.reason == Reason::exhausted && outcome.blocked > 0) {
    say(Field::Role::remark,
        "Nothing was left to happen while some processes still waited; --trace shows for what.");
  }
}

}  // namespace holdfast::detail
