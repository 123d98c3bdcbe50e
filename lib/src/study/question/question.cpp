#include "study/question/question.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include "study/search/solve.hpp"

namespace holdfast::detail {
namespace {

constexpr std::uint64_t greatest_budget = 10'000'000;

template <class Read>
auto for_flag(std::string_view flag, const Read& read) {
  try {
    return read();
  } catch (const Error& error) {
    throw Error{fmt::format("--{}: {}", flag, error.what())};
  }
}

void refuse_if(bool wrong, const std::string& complaint) {
  if (wrong) throw Error{complaint};
}

void read_open_parameters(const Definition& definition, const StudyOptions& options, Question& question) {
  for (std::size_t index = 0; index < options.grid.size(); ++index) {
    const auto& [name, values] = options.grid[index];
    const auto* parameter = definition.find(name);
    if (parameter == nullptr || parameter->reader) continue;
    OpenParameter open{parameter, index};
    for (const Argument& value : values) {
      const auto range = for_flag(flag_of(name), [&] { return read_range(*parameter, value.text()); });
      if (range && values.size() == 1) {
        open.range = range;
      } else {
        const auto words = range ? written_out(*parameter, *range) : std::vector{value.text()};
        open.words.insert(open.words.end(), words.begin(), words.end());
      }
    }
    if (open.range || open.words.size() > 1) question.open.push_back(std::move(open));
  }
}

void read_sums(const SumNames& names, const StudyOptions& options, Question& question) {
  refuse_if(!options.minimize.empty() && !options.maximize.empty(),
            "--minimize does not go with --maximize; subtract one sum from the other, or --require it");
  if (!options.minimize.empty()) {
    question.goal = Goal::minimize;
    question.objective = for_flag("minimize", [&] { return read_sum(options.minimize, names); });
  } else if (!options.maximize.empty()) {
    question.goal = Goal::maximize;
    question.objective = for_flag("maximize", [&] { return read_sum(options.maximize, names); });
  }
  for (const auto& text : options.require) {
    auto limit = for_flag("require", [&] { return read_limit(text, names); });
    const bool on_runs = limit.sum.names_a_metric();
    (on_runs ? question.requirements : question.restrictions).push_back(std::move(limit));
    (on_runs ? question.requirement_texts : question.restriction_texts).push_back(text);
  }
}

Question::Kind kind_asked_for(const StudyOptions& options, const Question& question) {
  const bool chooses = question.goal != Goal::none || !options.require.empty();
  refuse_if(options.vary && (chooses || options.sensitivity || !question.open.empty()),
            "--vary moves each parameter from one value, so it does not go with ranges, lists, --minimize, "
            "--maximize, --require or --sensitivity");
  refuse_if(options.sensitivity && chooses,
            "--sensitivity needs parameters that move freely, so it does not go with --minimize, --maximize "
            "or --require");
  if (options.vary) return Question::Kind::effects;
  if (options.sensitivity) return Question::Kind::sensitivity;
  return question.goal != Goal::none || !question.requirements.empty() ? Question::Kind::decision
                                                                       : Question::Kind::estimates;
}

void check_question(const StudyOptions& options, const Question& question) {
  const bool decides = question.kind == Question::Kind::decision;
  refuse_if(options.budget && question.is_planned(),
            "--budget needs --minimize, --maximize, --sensitivity or --require with a metric; otherwise give "
            "--replications");
  refuse_if(
      options.assurance && !decides,
      "--assurance: it must come after --validate METRIC, or go with --minimize, --maximize or --require");
  refuse_if(options.indifference && question.goal == Goal::none,
            "--indifference needs --minimize or --maximize");
  if (const auto share = options.vary)
    refuse_if(!(*share > 0 && *share < 1),
              fmt::format("--vary: {} is not a share between 0 and 1, as 0.1 is", *share));
  if (const auto sure = options.assurance)
    refuse_if(!(*sure >= 0.5 && *sure < 1),
              fmt::format("--assurance: {} is not from 0.5 to below 1, as 0.95 is", *sure));
  if (const auto size = options.indifference)
    refuse_if(!(*size > 0 && std::isfinite(*size)),
              fmt::format("--indifference: {} is not a difference above 0", *size));
  if (const auto runs = options.budget) {
    refuse_if(
        *runs < search::least_budget || *runs > greatest_budget,
        fmt::format("--budget: {} is not from {} to {} runs", *runs, search::least_budget, greatest_budget));
  }
  if (question.is_planned()) return;
  refuse_if(options.precision || options.antithetic || options.batches > 0 || options.replication ||
                !options.validate.empty(),
            "a decision or a sensitivity study chooses its own runs, so it does not go with --precision, "
            "--antithetic, --batches, --replication or --validate");
  refuse_if(!decides && (options.replications || options.max_replications != StudyOptions{}.max_replications),
            "--sensitivity chooses its own replications; give --budget for the number of runs");
  refuse_if(options.max_replications < std::max<std::uint64_t>(2, options.replications.value_or(0)) ||
                options.max_replications >= search::first_replication_of_search,
            fmt::format("--max-replications: {} is not from 2, and --replications, to {}",
                        options.max_replications, search::first_replication_of_search - 1));
}

}  // namespace

Question read_question(const Definition& definition, const StudyOptions& options,
                       std::span<const std::string> metrics) {
  Question question;
  read_open_parameters(definition, options, question);
  read_sums({definition, metrics}, options, question);
  question.kind = kind_asked_for(options, question);
  check_question(options, question);
  return question;
}

std::vector<std::string> written_out(const Declaration& parameter, const ValueRange& range) {
  const auto name = fmt::format("--{}: {}..{}", flag_of(parameter.name), range.low, range.high);
  refuse_if(!range.step,
            fmt::format("{} is a continuum. Give it a step, as in {}..{}:{:.3g}, or give it alone, with "
                        "--minimize, --maximize or --sensitivity",
                        name, range.low, range.high, (range.high - range.low) / 4));
  refuse_if(range.count() > max_scenarios,
            fmt::format(
                "{} has {} values, and a study can have {} scenarios. Take a longer step, or search it with "
                "--minimize or --maximize",
                name, range.count(), max_scenarios));
  std::vector<std::string> words(range.count());
  for (std::size_t i = 0; i < words.size(); ++i) words[i] = fmt::to_string(range.at(i));
  return words;
}

}  // namespace holdfast::detail
