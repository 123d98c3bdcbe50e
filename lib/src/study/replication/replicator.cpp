#include <fmt/format.h>

#include <cmath>
#include <holdfast/base/error.hpp>
#include "study/replication/replicator.hpp"

namespace holdfast::detail {
namespace {

Field::Scale scale_of(Dimension dimension) {
  if (dimension == Dimension::time) return Field::Scale::time;
  return dimension == Dimension::fraction ? Field::Scale::fraction : Field::Scale::plain;
}

}  // namespace

std::string describe_exception(const std::exception_ptr& error) {
  try {
    std::rethrow_exception(error);
  } catch (const std::bad_alloc&) {
    return "out of memory";
  } catch (const std::exception& exception) {
    return exception.what();
  } catch (...) {
    return "an exception that is not a std::exception";
  }
}

Record Replicator::run(RunId id, const Scenario& scenario, RunWatcher* watcher) {
  if (id.scenario >= usual_fields_.size()) usual_fields_.resize(id.scenario + 1);
  auto& usual = usual_fields_[id.scenario];
  scenario_ = &scenario;
  fields_.start(usual ? usual : latest_fields_);
  record_ = {.run = id};
  stage_ = Stage::building;
  sim_.emplace(plan_.seed_of(scenario, id.replication));
  if (plan_.calendar) sim_->set_calendar(plan_.calendar);
  sim_->keep_histograms(plan_.options.histograms);
  metrics_when_followed_.reset();
  try {
    if (plan_.follow) cohort_.emplace(*sim_);
    if (watcher != nullptr) watcher->begin(*sim_);
    watcher_ = watcher;
    Run run{*this};
    model_(run);
    if (stage_ == Stage::building)
      throw Error{"the model function must call run.simulate() once it has built the model"};
    if (stage_ == Stage::simulating)
      throw Error{"run.simulate() threw, and the model function did not let that pass"};
    if (sim_->live_count() > left_alive_) {
      throw Error{
          "processes were made after run.simulate(), so they never ran; call it once the model is built"};
    }
    if (metrics_when_followed_ && fields_.metric_names().size() > *metrics_when_followed_) {
      say(Field::Role::remark,
          "What the model records from its own variables includes the time after the end, in which the last "
          "were followed. What it takes from run.metric does not.");
    }
    fields_.finish(record_);
    if (usual != record_.fields) usual = latest_fields_ = record_.fields;
  } catch (...) {
    record_ = {.run = id, .failure = describe_failure()};
  }
  try {
    end_simulation();  // of a model that did not get to simulate
  } catch (...) {
    record_ = {.run = id, .failure = record_.failure.value_or(describe_failure())};
  }
  conditions_ = {};
  cohort_.reset();
  sim_.reset();
  return std::move(record_);
}

// The library's own errors name their process and time, and others do not.
std::string Replicator::describe_failure() const {
  auto cause = describe_exception(std::current_exception());
  const auto& place = sim_->failure();
  if (!place || cause.find(place->name) != std::string::npos) return cause;
  return fmt::format("{} at time {}: {}", place->name, place->time, cause);
}

const ParameterValue& Replicator::value_of(const Declaration& parameter) const {
  const auto& declared = plan_.definition->parameters;
  if (parameter.index >= declared.size() || &declared[parameter.index] != &parameter) {
    throw Error{fmt::format("the parameter \"{}\" belongs to another study", parameter.name)};
  }
  return scenario_->values.at(parameter.index);
}

void Replicator::check_condition(std::string_view call, const std::function<bool()>& condition) const {
  if (!condition) throw Error{fmt::format("run.{} needs a condition, and this one is empty", call)};
  if (stage_ != Stage::building) throw Error{fmt::format("call run.{} before run.simulate()", call)};
  if (plan_.options.batches > 0)
    throw Error{
        fmt::format("--batches needs a measured time of known length, but the model calls run.{}", call)};
}

void Replicator::simulate() {
  if (stage_ != Stage::building) throw Error{"run.simulate() can be called only once"};
  stage_ = Stage::simulating;
  try {
    if (sim_->now() > 0) throw Error{"the model has run its simulation itself; leave that to run.simulate()"};
    run_and_collect();
  } catch (...) {
    end_simulation();
    throw;
  }
  end_simulation();
  for (const auto& warning : sim_->warnings()) say(Field::Role::warning, warning);
  left_alive_ = sim_->live_count();
  stage_ = Stage::simulated;
}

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

void Replicator::end_simulation() {
  try {
    if (auto* watcher = std::exchange(watcher_, nullptr)) watcher->end(*sim_);
  } catch (...) {
    sim_->shutdown();
    throw;
  }
  sim_->shutdown();
}

}  // namespace holdfast::detail
