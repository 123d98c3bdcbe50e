#pragma once

#include <holdfast/io/results/decision.hpp>
#include <string>
#include <vector>
#include "study/question/pooled_values.hpp"
#include "study/question/question.hpp"
#include "study/replication/record.hpp"
#include "study/search/selection.hpp"

namespace holdfast::detail {

/// Turns runs into what a search judges, a cost and margins, and turns those back into the user's sums.
class Scoring {
 public:
  Scoring(const Plan& plan, Question question) : plan_{plan}, question_{std::move(question)} {}

  const Question& question() const noexcept { return question_; }
  /// Sentences on names that both a parameter and a metric have.
  const std::vector<std::string>& warnings() const noexcept { return warnings_; }

  /// The responses of a run that ended well, or none and the `cause`. The first such run shows which metrics
  /// there are: it throws `LateRefusal` if a sum names another.
  search::Responses score(const Scenario& scenario, const Record& record, std::string& cause);
  /// The runs from now on are fresh ones, and are not pooled with those before.
  void restart() { pooled_.restart(); }

  double objective_of(double cost) const { return question_.goal == Goal::maximize ? 0 - cost : cost; }
  double sum_of(std::size_t requirement, double margin) const;
  Decision::Finalist finalist_of(const search::Contender& contender) const;
  /// What was asked.
  Decision blank_decision() const;

 private:
  void learn_names(const Record& record);

  const Plan& plan_;
  Question question_;
  PooledValues pooled_;
  bool names_known_ = false;
  std::vector<std::string> warnings_;
};

}  // namespace holdfast::detail
