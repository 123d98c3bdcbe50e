#include <fmt/format.h>

#include <holdfast/base/error.hpp>
#include "study/replication/replicator.hpp"

namespace holdfast::detail {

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
