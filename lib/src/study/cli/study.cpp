#include <fmt/format.h>

#include <algorithm>
#include <holdfast/base/error.hpp>
#include <holdfast/experiment/study.hpp>
#include "study/cli/command_line.hpp"
#include "study/execution/conductor.hpp"
#include "study/plan/design.hpp"

namespace holdfast {

std::string detail::flag_of(std::string_view parameter) {
  std::string flag{parameter};
  std::ranges::replace(flag, '_', '-');
  return flag;
}

const detail::Declaration* detail::Design::find(std::string_view parameter) const {
  const auto found =
      std::ranges::find(parameters, flag_of(parameter), [](const auto& each) { return flag_of(each.name); });
  return found == parameters.end() ? nullptr : &*found;
}

Argument::Argument(std::string text) : text_{std::move(text)} {}
Argument::Argument(const char* text) : text_{text} {}
Argument::Argument(int number) : text_{fmt::to_string(number)} {}
Argument::Argument(double number) : text_{fmt::to_string(number)} {}
Argument::Argument(bool flag) : text_{flag ? "yes" : "no"} {}

Metric Metric::unit(std::string unit) const {
  info_->unit = std::move(unit);
  return *this;
}

Metric Metric::fraction() const {
  info_->fraction = true;
  return *this;
}

Metric Metric::at_end() const {
  info_->at_end = true;
  return *this;
}

Metric Metric::headline() const {
  info_->headline = true;
  return *this;
}

Metric Metric::minimize() const {
  info_->goal = Goal::minimize;
  return headline();
}

Metric Metric::maximize() const {
  info_->goal = Goal::maximize;
  return headline();
}

Study::Study(std::string name, std::string description) : design_{std::make_unique<detail::Design>()} {
  design_->name = std::move(name);
  design_->description = std::move(description);
}

Study::~Study() = default;

Study& Study::time_unit(std::string unit) {
  design_->time_unit = std::move(unit);
  return *this;
}

Study& Study::until(double time) {
  design_->until = time;
  return *this;
}

Study& Study::warmup(double time) {
  design_->warmup = time;
  return *this;
}

Study& Study::replications(std::uint64_t count) {
  design_->replications = count;
  return *this;
}

detail::Declaration& Study::declare(std::string name, Setting::Kind kind, std::string help) {
  const auto letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  const auto allowed = [&](char c) { return letter(c) || (c >= '0' && c <= '9') || c == '_' || c == '-'; };
  if (name.empty() || !letter(name.front()) || !std::ranges::all_of(name, allowed)) {
    throw Error{
        fmt::format("\"{}\" cannot name a parameter: use a letter, then letters, digits, _ and -", name)};
  }
  if (design_->find(name) != nullptr)
    throw Error{fmt::format("the parameter \"{}\" is declared twice", name)};
  auto& declaration = design_->parameters.emplace_back();
  declaration.index = design_->parameters.size() - 1;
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

Metric Study::metric(const std::string& name, std::string label) {
  auto& metrics = design_->metrics;
  const auto found = std::ranges::find(metrics, name, &MetricInfo::name);
  auto& info =
      found != metrics.end() ? *found : metrics.emplace_back(MetricInfo{.name = name, .label = name});
  if (!label.empty()) info.label = std::move(label);
  return Metric{info};
}

Results Study::run_model(const StudyOptions& options, detail::ModelRef model) const {
  return detail::conduct(
      {.plan = [&] { return detail::make_plan(*design_, options); }, .model = model, .mpi = options.mpi});
}

int Study::main_model(int argc, const char* const* argv, detail::ModelRef model) const {
  return detail::run_command_line(*design_, {argv, argv + argc}, model);
}

}  // namespace holdfast
