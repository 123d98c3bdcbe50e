#pragma once

#include <memory>
#include <string>
#include <vector>
#include "study/execution/execute.hpp"
#include "study/question/question.hpp"

namespace holdfast::detail {

/// Finds the best design, or those that meet the requirements.
std::unique_ptr<Procedure> make_deciding(const Plan& plan, Question question);
/// Finds Sobol's indices.
std::unique_ptr<Procedure> make_weighing(const Plan& plan, const Question& question);

/// The plan's one scenario, and then each numeric parameter down and up. Adds a warning on those that cannot
/// move.
void add_nearby_scenarios(Plan& plan);
/// Gives the results of `planned`, which runs those scenarios, with the effects that they show.
std::unique_ptr<Procedure> make_varying(const Plan& plan, std::unique_ptr<Procedure> planned);

/// The metrics that --vary and --sensitivity are about: the headlines, or if there are none all of `given`.
std::vector<std::string> weighed_metrics(const Definition& definition, std::vector<std::string> given);

}  // namespace holdfast::detail
