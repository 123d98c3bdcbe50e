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

// A pause does not look for a deadlock, and a run that ends in one must fail like any other.
Outcome with_deadlock(Simulation& sim, const Outcome& paused) {
  const auto looked = sim.run_until(sim.now());
  return looked.reason == Reason::deadlock ? looked : paused;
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
  try {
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

void Replicator::simulate() {
  if (stage_ != Stage::building) throw Error{"run.simulate() can be called only once"};
  stage_ = Stage::simulating;
  try {
    if (sim_->now() > 0) throw Error{"the model has run its simulation itself; leave that to run.simulate()"};
    WindowMeans windows{plan_, record_.run.replication};
    const auto outcome = advance(windows);
    if (outcome.reason == Reason::deadlock) throw Error{outcome.explanation()};
    if (outcome.reason == Reason::stopped && plan_.options.batches > 0) {
      throw Error{fmt::format("the model stopped at time {}, but --batches needs a run that reaches --until",
                              outcome.time)};
    }
    collect(windows, outcome.time);
    // Idle servers end so, but so does a wait that the model forgot to satisfy.
    if (outcome.reason == Reason::exhausted && outcome.blocked > 0) {
      fields_.add("Nothing was left to happen while some processes still waited; --trace shows for what.",
                  Field::Role::remark, Field::Scale::plain, 0);
    }
  } catch (...) {
    end_simulation();
    throw;
  }
  end_simulation();
  for (const auto& warning : sim_->warnings())
    fields_.add(warning, Field::Role::warning, Field::Scale::plain, 0);
  left_alive_ = sim_->live_count();
  stage_ = Stage::simulated;
}

Outcome Replicator::advance(WindowMeans& windows) {
  constexpr double never = std::numeric_limits<double>::infinity();
  const double end = plan_.until.value_or(never);
  for (double reset_time = plan_.warmup > 0 ? plan_.warmup : never;;) {
    const double time = std::min(windows.next_time(), reset_time);
    if (time >= end) break;
    const auto outcome = sim_->pause_at(time);
    const bool over =
        outcome.reason == Reason::stopped || (!plan_.until && outcome.reason == Reason::exhausted);
    if (over && reset_time < never) {
      throw Error{fmt::format(
          "the run ended within its warm-up of {}, so nothing was measured; shorten --warmup", plan_.warmup)};
    }
    if (over) return with_deadlock(*sim_, outcome);
    if (!windows.idle()) {
      figures(*sim_, figures_);
      windows.read(figures_, time);
    }
    if (time < reset_time) continue;
    sim_->reset_statistics();
    windows.note_reset();
    reset_time = never;
  }
  return plan_.until ? sim_->run_until(end) : sim_->run();
}

void Replicator::collect(WindowMeans& windows, double time) {
  figures(*sim_, figures_);
  std::size_t first_field = 0;
  for (const auto& figure : figures_) {
    if (figure.value && !std::isfinite(*figure.value))
      throw Error{fmt::format("the metric \"{}\" is not finite", figure.name)};
    const auto role = figure.basis == Basis::present ? Field::Role::at_end : Field::Role::metric;
    const auto field =
        fields_.add(figure.name, role, scale_of(figure.dimension), figure.value.value_or(no_data));
    if (&figure == figures_.data()) first_field = field;
    if (plan_.options.histograms && figure.histogram != nullptr && figure.histogram->count() > 0) {
      record_.histograms.emplace_back(field, *figure.histogram);
    }
  }
  fields_.add(alive_metric, Field::Role::at_end, Field::Scale::plain,
              static_cast<double>(sim_->live_count()));
  if (windows.idle()) return;
  windows.read(figures_, time);
  windows.finish(figures_, first_field, record_);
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
