#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include "report/figure_text.hpp"
#include "study/plan/scenario_list.hpp"
#include "study/question/procedures.hpp"
#include "study/search/space.hpp"

namespace holdfast::detail {
namespace {

// The values below and above that the parameter may take. A whole number moves by 1 at the least.
std::vector<double> nearby_values(const Declaration& parameter, double value, double share) {
  if (value == 0 || !std::isfinite(value)) return {};
  const bool whole = parameter.kind == Setting::Kind::integer;
  const double step = whole ? std::max(1.0, std::round(share * std::abs(value))) : share * std::abs(value);
  std::vector<double> values{search::rounded(value - step, value, 13),
                             search::rounded(value + step, value, 13)};
  std::erase_if(values, [&](double other) {
    return other == value || other < parameter.low || other > parameter.high ||
           (parameter.low_excluded && other == parameter.low) ||
           (whole && std::abs(other) >= std::numeric_limits<int>::max());
  });
  return values;
}

double size_of_effect(const Effect& effect) {
  const auto size = [](const auto& shift) {
    return shift ? std::abs(shift->difference.mean.value_or(0)) : 0;
  };
  return std::max(size(effect.down), size(effect.up));
}

class Varying final : public Procedure {
 public:
  Varying(const Plan& plan, std::unique_ptr<Procedure> planned) : plan_{plan}, planned_{std::move(planned)} {}

  void run(Executor& executor) override { planned_->run(executor); }

  Results results() override {
    Results results = planned_->results();
    results.rankings.clear();
    std::vector<std::string> given;
    for (const MetricResult& metric : results.scenarios.front().metrics) {
      if (!metric.at_end) given.push_back(metric.name);
    }
    for (const auto& metric : weighed_metrics(*plan_.definition, given)) {
      const auto effects = effects_on(results, metric);
      results.effects.insert(results.effects.end(), effects.begin(), effects.end());
    }
    return results;
  }

 private:
  // The largest first.
  std::vector<Effect> effects_on(const Results& results, const std::string& metric) const {
    std::vector<Effect> effects;
    for (const auto& parameter : plan_.definition->parameters) {
      Effect effect{metric, parameter.name};
      const double usual = plan_.scenarios.list.front().values[parameter.index].number;
      for (std::size_t i = 1; i < plan_.width(); ++i) {
        const double value = plan_.scenarios.list[i].values[parameter.index].number;
        if (value != usual)
          (value < usual ? effect.down : effect.up) =
              Effect::Shift{value, results.scenarios[i][metric].difference.value_or(MeanEstimate{})};
      }
      if (effect.down || effect.up) effects.push_back(std::move(effect));
    }
    std::ranges::sort(effects, {},
                      [](const Effect& each) { return std::pair{-size_of_effect(each), each.parameter}; });
    return effects;
  }

  const Plan& plan_;
  std::unique_ptr<Procedure> planned_;
};

}  // namespace

void add_nearby_scenarios(Plan& plan) {
  if (plan.width() > 1)
    throw Error{fmt::format("--vary starts from one scenario, and the study has {}", plan.width())};
  auto& scenarios = plan.scenarios.list;
  scenarios.front().name.clear();
  std::vector<std::string> unmoved;
  for (const auto& parameter : plan.definition->parameters) {
    if (!is_numeric(parameter)) continue;
    const auto values = nearby_values(parameter, number_in_sums(scenarios.front().values[parameter.index]),
                                      plan.options.vary.value_or(0));
    for (const double value : values)
      scenarios.push_back(make_variant(plan, {.changes = {{parameter.index, fmt::to_string(value)}}}));
    if (values.empty()) unmoved.push_back(parameter.name);
  }
  if (plan.width() == 1)
    throw Error{"--vary: the model has no numeric parameter that a share of its value can move"};
  scenarios.front().name = "baseline";
  if (unmoved.empty()) return;
  plan.scenarios.warnings.push_back(fmt::format(
      "--vary leaves out {}: a value that is 0, unlimited or held by its bounds cannot move by a share.",
      list_of(unmoved)));
}

std::unique_ptr<Procedure> make_varying(const Plan& plan, std::unique_ptr<Procedure> planned) {
  return std::make_unique<Varying>(plan, std::move(planned));
}

}  // namespace holdfast::detail
