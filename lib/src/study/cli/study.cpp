#include <fmt/format.h>

#include <algorithm>
#include <holdfast/base/error.hpp>
#include <holdfast/experiment/study.hpp>
#include "study/cli/command_line.hpp"
#include "study/plan/definition.hpp"
#include "study/question/plan_study.hpp"

namespace holdfast {

Study::Study(std::string name, std::string description)
    : definition_{std::make_unique<detail::Definition>()} {
  definition_->name = std::move(name);
  definition_->description = std::move(description);
}

Study::~Study() = default;

const detail::Definition& detail::definition_of(const Study& study) noexcept { return *study.definition_; }

Study& Study::time_unit(std::string unit) {
  definition_->time_unit = std::move(unit);
  return *this;
}

Study& Study::start(std::string moment) {
  definition_->start = std::move(moment);
  return *this;
}

Study& Study::until(double time) {
  definition_->until = time;
  return *this;
}

Study& Study::warmup(double time) {
  definition_->warmup = time;
  return *this;
}

Study& Study::replications(std::uint64_t count) {
  definition_->replications = count;
  return *this;
}

Study& Study::terminating() {
  definition_->terminating = true;
  return *this;
}

Study& Study::follow(std::optional<double> limit) {
  definition_->follow = true;
  definition_->follow_limit = limit;
  return *this;
}

detail::Declaration& Study::declare(std::string name, Setting::Kind kind, std::string help) {
  const auto letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  const auto allowed = [&](char c) { return letter(c) || (c >= '0' && c <= '9') || c == '_' || c == '-'; };
  if (name.empty() || !letter(name.front()) || !std::ranges::all_of(name, allowed)) {
    throw Error{
        fmt::format("\"{}\" cannot name a parameter: use a letter, then letters, digits, _ and -", name)};
  }
  if (definition_->find(name) != nullptr)
    throw Error{fmt::format("the parameter \"{}\" is declared twice", name)};
  auto& declaration = definition_->parameters.emplace_back();
  declaration.index = definition_->parameters.size() - 1;
  declaration.name = std::move(name);
  declaration.kind = kind;
  declaration.help = std::move(help);
  return declaration;
}

Parameter<int> Study::parameter(std::string name, int value, std::string help) {
  auto& declaration = declare(std::move(name), Setting::Kind::integer, std::move(help));
  declaration.text = Argument{value}.text();
  return Parameter<int>{declaration};
}

Parameter<double> Study::parameter(std::string name, double value, std::string help) {
  auto& declaration = declare(std::move(name), Setting::Kind::number, std::move(help));
  declaration.text = Argument{value}.text();
  return Parameter<double>{declaration};
}

Parameter<bool> Study::parameter(std::string name, bool value, std::string help) {
  auto& declaration = declare(std::move(name), Setting::Kind::flag, std::move(help));
  declaration.text = Argument{value}.text();
  return Parameter<bool>{declaration};
}

Parameter<std::string> Study::parameter(std::string name, const char* value, std::string help) {
  auto& declaration = declare(std::move(name), Setting::Kind::text, std::move(help));
  declaration.text = value;
  return Parameter<std::string>{declaration};
}

Parameter<std::string> Study::choice(std::string name, std::vector<std::string> choices, std::string help) {
  if (choices.empty()) throw Error{fmt::format("the parameter \"{}\" needs at least one choice", name)};
  auto& declaration = declare(std::move(name), Setting::Kind::text, std::move(help));
  declaration.text = choices.front();
  declaration.choices = std::move(choices);
  return Parameter<std::string>{declaration};
}

Parameter<Distribution> Study::distribution(std::string name, std::string value, std::string help) {
  auto& declaration = declare(std::move(name), Setting::Kind::text, std::move(help));
  declaration.text = std::move(value);
  declaration.distribution = true;
  return Parameter<Distribution>{declaration};
}

Metric Study::metric(const std::string& name, std::string label) {
  auto& metrics = definition_->metrics;
  const auto found = std::ranges::find(metrics, name, &MetricInfo::name);
  auto& info =
      found != metrics.end() ? *found : metrics.emplace_back(MetricInfo{.name = name, .label = name});
  if (!label.empty()) info.label = std::move(label);
  return Metric{info};
}

Results Study::run_model(const StudyOptions& options, detail::ModelRef model) const {
  return detail::execute({.plan = [&] { return detail::plan_study(detail::definition_of(*this), options); },
                          .procedure = [](const detail::Plan& plan) { return detail::make_procedure(plan); },
                          .model = model,
                          .mpi = options.mpi});
}

int Study::main_model(int argc, const char* const* argv, detail::ModelRef model) const {
  return detail::run_command_line(detail::definition_of(*this), {argv, argv + argc}, model);
}

int mpi_rank() noexcept { return detail::launched_rank(); }

}  // namespace holdfast
