#pragma once

#include <array>
#include <holdfast/io/results/decision.hpp>

// The keys of decisions, effects and sensitivity indices; see json_fields.hpp.
namespace holdfast::detail::stored {

constexpr auto names_of(Decision::Standing) { return std::array{"open", "feasible", "beaten", "infeasible"}; }

void fields(auto& io, Decision::Requirement& requirement) {
  io.always("text", requirement.text);
  io.always("sum", requirement.sum);
  io.always("at_most", requirement.at_most);
  io.always("limit", requirement.limit);
}
void fields(auto& io, Decision::Finalist& finalist) {
  io.always("standing", finalist.standing);
  io.always("objective", finalist.objective);
  io.always("difference", finalist.difference);
  io.always("sums", finalist.sums);
  io.always("tolerances", finalist.tolerances);
}
void fields(auto& io, Decision::Trial& trial) {
  io.always("name", trial.name);
  io.always("runs", trial.runs);
  io.always("objective", trial.objective);
  io.always("feasible", trial.feasible);
  io.extra("sums", trial.sums);
}
void fields(auto& io, Decision::Dropout& dropout) {
  io.always("name", dropout.name);
  io.always("failure", dropout.failure);
}
void fields(auto& io, Decision& decision) {
  io.settings(decision.parameters);
  io.always("runs", decision.runs);
  io.always("feasible", decision.feasible);
  io.always("settled", decision.settled);
  io.always("goal", decision.goal);
  io.usual("objective", decision.objective);
  io.usual("requirements", decision.requirements);
  io.usual("restrictions", decision.restrictions);
  io.usual("assurance", decision.assurance);
  io.usual("indifference", decision.indifference);
  io.usual("searched", decision.searched);
  io.usual("designs", decision.designs);
  io.usual("dropout_count", decision.dropout_count);
  io.usual("dropouts", decision.dropouts);
  io.usual("finalists", decision.finalists);
  io.extra("progress", decision.progress);
  io.extra("trials", decision.trials);
}

void fields(auto& io, Effect::Shift& shift) {
  io.always("value", shift.value);
  io.always("difference", shift.difference);
}
void fields(auto& io, Effect& effect) {
  io.always("down", effect.down);
  io.always("up", effect.up);
}
void fields(auto& io, Sensitivity& indices) {
  io.always("first", indices.first);
  io.always("total", indices.total);
  io.usual("first_half_width", indices.first_half_width);
  io.usual("total_half_width", indices.total_half_width);
  io.usual("runs", indices.runs);
}

}  // namespace holdfast::detail::stored
