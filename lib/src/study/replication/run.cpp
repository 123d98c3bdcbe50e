#include <fmt/format.h>

#include <cmath>
#include <holdfast/base/error.hpp>
#include <holdfast/experiment/run.hpp>
#include "report/figure_text.hpp"
#include "study/plan/suggestion.hpp"
#include "study/replication/replicator.hpp"

namespace holdfast {

Simulation& Run::sim() const noexcept { return *replicator_.sim_; }

int Run::operator[](Parameter<int> parameter) const {
  return static_cast<int>(replicator_.value_of(*parameter.declaration_).number);
}

double Run::operator[](Parameter<double> parameter) const {
  return replicator_.value_of(*parameter.declaration_).number;
}

bool Run::operator[](Parameter<bool> parameter) const {
  return replicator_.value_of(*parameter.declaration_).number != 0;
}

const std::string& Run::operator[](Parameter<std::string> parameter) const {
  return replicator_.value_of(*parameter.declaration_).text;
}

const Distribution& Run::operator[](Parameter<Distribution> parameter) const {
  return *static_cast<const Distribution*>(contents(*parameter.declaration_));
}

const void* Run::contents(const detail::Declaration& input) const {
  return replicator_.value_of(input).contents.get();
}

bool Run::unlimited(Parameter<int> parameter) const {
  return replicator_.value_of(*parameter.declaration_).text == detail::unlimited_word;
}

bool Run::unlimited(Parameter<double> parameter) const {
  return replicator_.value_of(*parameter.declaration_).text == detail::unlimited_word;
}

const std::string& Run::scenario() const noexcept { return replicator_.scenario_->name; }

std::uint64_t Run::replication() const noexcept { return replicator_.record_.run.replication; }

double Run::until() const noexcept {
  return replicator_.plan_.until.value_or(std::numeric_limits<double>::infinity());
}

double Run::warmup() const noexcept { return replicator_.plan_.warmup; }

void Run::warm_up_until(std::function<bool()> condition) {
  replicator_.check_condition("warm_up_until", condition);
  replicator_.conditions_.warm = std::move(condition);
}

void Run::end_when(std::function<bool()> condition) {
  replicator_.check_condition("end_when", condition);
  replicator_.conditions_.over = std::move(condition);
}

void Run::simulate() { replicator_.simulate(); }

std::optional<double> Run::metric(std::string_view name) const {
  const auto index = replicator_.fields_.find_metric(name);
  if (!index) {
    auto hint = detail::metric_suggestion(name, replicator_.fields_.metric_names());
    if (replicator_.stage_ != detail::Replicator::Stage::simulated) hint = "; call run.simulate() first";
    if (hint.empty()) hint = "; it has " + detail::list_of(replicator_.fields_.metric_names());
    throw Error{fmt::format("this run has no metric \"{}\"{}", name, hint)};
  }
  const double value = replicator_.fields_.value(*index);
  return std::isnan(value) ? std::nullopt : std::optional{value};
}

void Run::record(std::string_view name, std::optional<double> value) {
  if (value && std::isinf(*value)) {
    throw Error{fmt::format("the metric \"{}\" is infinite; record std::nullopt for no data", name)};
  }
  replicator_.fields_.add(name, detail::Field::Role::metric, detail::Field::Scale::plain,
                          value.value_or(detail::no_data));
}

void Run::theory(std::string_view name, double value) {
  if (!std::isfinite(value)) {
    throw Error{
        fmt::format("the theory for \"{}\" is {}; give none where there is no steady state", name, value)};
  }
  replicator_.fields_.add(name, detail::Field::Role::theory, detail::Field::Scale::plain, value);
}

void Run::remark(std::string_view sentence) {
  replicator_.fields_.add(sentence, detail::Field::Role::remark, detail::Field::Scale::plain, 0);
}

}  // namespace holdfast
