#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <holdfast/base/error.hpp>
#include "study/cli/input_flags.hpp"
#include "study/cli/question_flags.hpp"
#include "study/cli/study_flags.hpp"
#include "study/plan/flag_text.hpp"
#include "study/plan/observed.hpp"
#include "study/plan/parameter_value.hpp"

namespace holdfast::detail {
namespace {

using FlagAction = std::function<void(const std::string&)>;

FlagAction set_count(auto& count) {
  return [&count](const std::string& word) { count = parse_count(word); };
}
FlagAction set_number(auto& number) {
  return [&number](const std::string& word) { number = parse_number(word); };
}
FlagAction set_switch(bool& flag, bool value) {
  return [&flag, value](const std::string&) { flag = value; };
}

bool file_exists(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored);
}

void add_values(StudyOptions& options, const Declaration& parameter, const std::vector<std::string>& words) {
  auto factor = std::ranges::find(options.grid, parameter.name, &Factor::parameter);
  if (factor == options.grid.end()) factor = options.grid.insert(factor, Factor{parameter.name});
  factor->values.insert(factor->values.end(), words.begin(), words.end());
}

std::string parameter_help(const Declaration& parameter) {
  std::vector<std::string> facts;
  if (!parameter.unit.empty()) facts.push_back(parameter.unit);
  if (!parameter.choices.empty()) facts.push_back(describe_range(parameter));
  if (parameter.may_be_unlimited) facts.emplace_back("may be unlimited");
  const bool unlimited = parameter.may_be_unlimited && means_unlimited(parameter, parameter.text);
  if (!parameter.text.empty()) facts.push_back(unlimited ? "default unlimited" : "default " + parameter.text);
  return facts.empty() ? parameter.help : fmt::format("{} ({})", parameter.help, fmt::join(facts, "; "));
}

FlagGroup parameter_flags(const Definition& definition, StudyOptions& options) {
  FlagGroup group{"Parameters (a list, such as 2,3,4, compares scenarios; the first is the baseline)", {}};
  for (const auto& parameter : definition.parameters) {
    const bool is_flag = parameter.kind == Setting::Kind::flag;
    const auto set = [&, is_flag](const std::string& list) {
      if (is_flag && list.empty()) return add_values(options, parameter, {"yes"});
      if (parameter.distribution) return add_values(options, parameter, split_list(list, Parentheses::group));
      add_values(options, parameter,
                 parameter.reader && file_exists(list) ? std::vector{list} : split_list(list));
    };
    std::string value_name = parameter.reader ? "FILE" : "TEXT";
    if (parameter.kind == Setting::Kind::integer) value_name = "N";
    if (parameter.kind == Setting::Kind::number) value_name = "X";
    if (parameter.distribution) value_name = "DISTRIBUTION";
    if (is_flag) value_name = "yes,no";
    group.flags.push_back(
        {flag_of(parameter.name), value_name, parameter_help(parameter), set, true, is_flag});
    if (!is_flag) continue;
    const auto turn_off = [&](const std::string&) { add_values(options, parameter, {"no"}); };
    group.flags.push_back({"no-" + flag_of(parameter.name), "", "Turn that off", turn_off});
  }
  return group;
}

FlagGroup run_flags(const Definition& definition, StudyOptions& options) {
  const auto in_unit = definition.time_unit.empty() ? "" : ", in " + definition.time_unit;
  const auto until = definition.until ? fmt::to_string(*definition.until) : "when nothing is left to do";
  const auto set_jobs = [&](const std::string& word) {
    const auto jobs = parse_count(word);
    if (jobs > std::numeric_limits<unsigned>::max()) throw Error{word + " is too many"};
    options.jobs = static_cast<unsigned>(jobs);
  };
  return {
      "Runs",
      {{"until", "T", fmt::format("When a run ends{} (default {})", in_unit, until),
        set_number(options.until)},
       {"warmup", "T", fmt::format("When statistics start (default {})", definition.warmup),
        set_number(options.warmup)},
       {.name = "follow",
        .value_name = "yes|no",
        .help = "Go on after the end until all who came before it have finished, and count them",
        .set = [&](const std::string& word) { options.follow = word.empty() || parse_flag(word); },
        .value_optional = true,
        .gives_way = true},
       {.name = "follow-limit",
        .value_name = "T",
        .help = "Follow them for at most this long (default: ten times the run's length)",
        .set = set_number(options.follow_limit),
        .gives_way = true},
       {"replications", "N", fmt::format("Runs of each scenario (default {})", definition.replications),
        set_count(options.replications)},
       {"replication", "K", "Run only the replication with this number, from 1",
        set_count(options.replication)},
       {"seed", "N", "Decides all random draws (default 1)", set_count(options.seed)},
       {"scenarios", "FILE", "A table with a column a parameter and a row a scenario",
        set_path(options.scenarios)},
       {"jobs", "N", "Threads (default: the cores that it may use)", set_jobs},
       {"checkpoint", "FILE", "Keep finished runs here, and go on from them", set_path(options.checkpoint)},
       {.name = "no-mpi",
        .value_name = "",
        .help = "Under mpirun, run this study alone and leave MPI untouched",
        .set = set_switch(options.mpi, false),
        .gives_way = true}}};
}

FlagGroup statistics_flags(StudyOptions& options) {
  const auto add_judged = [&](const std::string& list) {
    for (auto& name : split_list(list)) options.precision_of.push_back(std::move(name));
  };
  return {
      "Statistics",
      {{"confidence", "P", "Of the intervals (default 0.95)", set_number(options.confidence)},
       {"precision", "SHARE",
        "Replicate until the intervals are within this share of their means, such as 0.02",
        set_number(options.precision)},
       {"precision-of", "METRICS", "The metrics that must be so tight (default: the headlines)", add_judged,
        true},
       {"max-replications", "N",
        fmt::format("Where --precision or a decision gives up (default {})", options.max_replications),
        set_count(options.max_replications)},
       {"independent", "", "Give each scenario its own draws, not common random numbers",
        set_switch(options.common_random_numbers, false)},
       {"antithetic", "", "Run replications in pairs with mirrored draws",
        set_switch(options.antithetic, true)},
       {"batches", "N", "Get intervals from one long run, cut into N batches", set_count(options.batches)},
       {"suggest-warmup", "", "Find a warm-up by MSER-5", set_switch(options.suggest_warmup, true)},
       {"histograms", "", "Quantiles and histograms of single waits and other observations",
        set_switch(options.histograms, true)},
       {"series", "N", "Follow each mean over N windows of time", set_count(options.series)}}};
}

void set_observed(Observed& observed, const std::string& word, const Definition& definition) {
  observed.file.clear();
  const auto list = file_exists(word) ? std::nullopt : read_observed_list(word, observed.metric, definition);
  observed.values = list.value_or(std::vector<double>{});
  if (!list) observed.file = word;
}

FlagGroup validation_flags(const Definition& definition, StudyOptions& options,
                           std::vector<std::string>& files) {
  const auto latest = [&]() -> Observed& {
    if (options.validate.empty()) throw Error{"it must come after --validate METRIC"};
    return options.validate.back();
  };
  const auto start = [&](const std::string& metric) {
    // There is no sensible default tolerance, so one that is left out must be refused.
    options.validate.push_back({.metric = metric, .tolerance = std::numeric_limits<double>::quiet_NaN()});
  };
  const auto set_assurance = [&](const std::string& word) {
    if (options.validate.empty()) {
      options.assurance = parse_number(word);
    } else {
      options.validate.back().assurance = parse_number(word);
    }
  };
  return {"Validation",
          {{"validate", "METRIC", "Hold this metric against the real system, as the next three flags say",
            start, true},
           {"observed", "LIST|FILE", "The real values, each comparable to one replication",
            [latest, &definition, &files](const std::string& word) {
              set_observed(latest(), word, definition);
              files.push_back(latest().file);
            },
            true},
           {"tolerance", "D", "The largest difference that does not matter",
            [=](const std::string& word) { latest().tolerance = parse_number(word); }, true},
           {"assurance", "P", "How sure the finding must be, or a decision (default 0.95)", set_assurance,
            true}}};
}

}  // namespace

std::vector<FlagGroup> study_flags(const Definition& definition, StudyOptions& options,
                                   std::vector<std::string>& files) {
  return {parameter_flags(definition, options),
          run_flags(definition, options),
          question_flags(options),
          statistics_flags(options),
          validation_flags(definition, options, files),
          input_flags(definition, options)};
}

}  // namespace holdfast::detail
