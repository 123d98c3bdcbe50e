#pragma once

#include <holdfast/base/error.hpp>
#include <holdfast/experiment/options.hpp>
#include <optional>
#include <string>
#include <vector>
#include "study/question/range.hpp"
#include "study/question/sum.hpp"

namespace holdfast::detail {

/// Bad options that show only in a run, as a misspelled metric does.
class LateRefusal : public Error {
 public:
  using Error::Error;
};

/// A parameter that was given a range or a list.
struct OpenParameter {
  const Declaration* parameter = nullptr;
  std::size_t factor = 0;             ///< its place in the grid
  std::optional<ValueRange> range{};  ///< if that is all it was given
  std::vector<std::string> words{};   ///< otherwise its values, with any ranges written out
};

/// What a study is to find out, from its options.
struct Question {
  enum class Kind { estimates, effects, decision, sensitivity };

  Kind kind = Kind::estimates;
  std::vector<OpenParameter> open{};
  Goal goal = Goal::none;
  Sum objective{};
  std::vector<SumLimit> requirements{};  ///< on metrics
  std::vector<SumLimit> restrictions{};  ///< on parameters alone
  std::vector<std::string> requirement_texts{};
  std::vector<std::string> restriction_texts{};

  /// Whether its runs are those of the plan's scenarios, and not chosen as it goes.
  bool is_planned() const { return kind == Kind::estimates || kind == Kind::effects; }
};

/// `metrics` are those that the model is known to give. Throws `Error`, naming the flag, at a bad range or
/// sum, and at options that do not go together.
Question read_question(const Definition& definition, const StudyOptions& options,
                       std::span<const std::string> metrics = {});

/// All values of a parameter. Throws `Error` that names the flag at a continuum, or at too many.
std::vector<std::string> written_out(const Declaration& parameter, const ValueRange& range);

}  // namespace holdfast::detail
