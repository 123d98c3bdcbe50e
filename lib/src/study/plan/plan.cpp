#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/base/error.hpp>
#include "study/plan/digest.hpp"
#include "study/plan/flag_text.hpp"
#include "study/plan/observed.hpp"
#include "study/plan/plan.hpp"

namespace holdfast::detail {
namespace {

constexpr std::uint64_t max_runs = 10'000'000;
constexpr std::uint64_t max_windows = 10'000;
constexpr std::uint64_t max_windows_in_all = 1'000'000;
constexpr unsigned max_jobs = 4096;
// With fewer, the variance is so uncertain that a lucky start often ends the study too soon.
constexpr std::uint64_t least_for_precision = 10;

template <class... Arguments>
void demand(bool holds, fmt::format_string<Arguments...> complaint, Arguments&&... arguments) {
  if (!holds) throw Error{fmt::format(complaint, std::forward<Arguments>(arguments)...)};
}

void demand_probability(std::string_view flag, double value) {
  demand(value > 0 && value < 1, "--{}: {} is not between 0 and 1, as 0.95 is", flag, value);
}

void check_times(const Plan& plan) {
  const auto& options = plan.options;
  demand(std::isfinite(plan.warmup) && plan.warmup >= 0, "--warmup: {} is not a time of 0 or more",
         plan.warmup);
  if (plan.until) {
    demand(std::isfinite(*plan.until) && *plan.until > 0, "--until: {} is not a time above 0", *plan.until);
    demand(plan.warmup < *plan.until, "--warmup {} leaves nothing of --until {}, which includes it",
           plan.warmup, *plan.until);
  }
  demand(plan.until || (options.batches == 0 && options.series == 0 && !options.suggest_warmup),
         "--batches, --series and --suggest-warmup need a run of known length: give --until");
  demand(options.series <= max_windows, "--series: {} is more than {} windows", options.series, max_windows);
  demand(options.batches != 1 && options.batches <= max_windows, "--batches: {} is not from 2 to {}",
         options.batches, max_windows);
}

void plan_ending(Plan& plan) {
  const auto& options = plan.options;
  plan.follow = options.follow.value_or(options.follow_limit || plan.definition->follow);
  demand(plan.follow || !options.follow_limit, "--follow-limit does not go with --follow no");
  if (plan.follow)
    plan.follow_limit = options.follow_limit ? options.follow_limit : plan.definition->follow_limit;
  demand(std::isfinite(plan.follow_limit.value_or(1)) && plan.follow_limit.value_or(1) > 0,
         "--follow-limit: {} is not a time above 0", plan.follow_limit.value_or(0));
  demand(
      !plan.follow || options.batches == 0,
      "--batches cuts a run by time, so it does not go with --follow; give --follow no, or --replications");
  demand(!plan.definition->terminating || (options.batches == 0 && !options.suggest_warmup),
         "--batches and --suggest-warmup look for a steady state, and this model is terminating; use "
         "--replications, and --series to see the course of a run");
}

void check_statistics(const StudyOptions& options) {
  demand_probability("confidence", options.confidence);
  for (const auto& observed : options.validate) {
    demand_probability("assurance", observed.assurance);
    demand(std::isfinite(observed.tolerance) && observed.tolerance >= 0,
           "--validate {} needs a --tolerance of 0 or more", observed.metric);
    demand(std::ranges::count(options.validate, observed.metric, &Observed::metric) == 1,
           "--validate {} is given twice", observed.metric);
    demand(!observed.values.empty() &&
               std::ranges::all_of(observed.values, [](double x) { return std::isfinite(x); }),
           "--observed: {} needs at least one value, and only finite ones", observed.metric);
  }
  demand(options.batches == 0 ||
             (options.replications.value_or(1) == 1 && !options.precision && !options.antithetic),
         "--batches cuts up one run, so it does not go with --replications, --precision or --antithetic");
  demand(!options.replication || (!options.replications && !options.precision && options.checkpoint.empty()),
         "--replication runs one alone, so it does not go with --replications, --precision or --checkpoint");
  demand(options.precision || options.precision_of.empty(), "--precision-of needs --precision");
  demand(options.precision || options.max_replications == StudyOptions{}.max_replications,
         "--max-replications needs --precision; for a fixed number, give --replications");
  demand(options.checkpoint != "-", "--checkpoint: standard output cannot be read back; name a file");
  demand(options.jobs <= max_jobs, "--jobs: {} is more than {}", options.jobs, max_jobs);
}

// Gives the most replications that may be run.
std::uint64_t plan_precision(Plan& plan) {
  const auto& options = plan.options;
  demand(*options.precision > 0 && *options.precision < 1,
         "--precision: {} is not a share of the mean between 0 and 1, as 0.02 is", *options.precision);
  plan.judged = options.precision_of;
  for (const auto& metric : plan.definition->metrics) {
    if (metric.headline && options.precision_of.empty()) plan.judged.push_back(metric.name);
  }
  demand(!plan.judged.empty(),
         "--precision: the model has no headline metric, so name some with --precision-of");
  const std::uint64_t unit = options.antithetic ? 2 : 1;
  const auto most = options.max_replications / unit * unit;
  demand(most >= 2 * unit, "--max-replications: {} is too few for an interval", options.max_replications);
  plan.least_replications = options.replications.value_or(std::min(most, least_for_precision * unit));
  demand(plan.least_replications <= most, "--replications {} is more than --max-replications {}",
         plan.least_replications, most);
  return most;
}

}  // namespace

void plan_runs(Plan& plan) {
  const auto& options = plan.options;
  auto usual = options.batches > 0 ? 1 : plan.definition->replications;
  if (options.antithetic) usual += usual % 2;
  plan.least_replications = options.replications.value_or(usual);
  auto last = options.precision ? plan_precision(plan) : plan.least_replications;
  demand(plan.least_replications > 0, "--replications: there must be at least 1");
  demand(!options.antithetic || plan.least_replications % 2 == 0,
         "--antithetic runs pairs, so --replications must be even, not {}", plan.least_replications);
  if (options.replication) {
    last = *options.replication;
    demand(last >= 1 && last <= max_runs, "--replication: {} is not from 1 to {}", last, max_runs);
    plan.first_replication = last;
  } else {
    demand(last <= max_runs / plan.width(), "--{}: {}{} is more than a study's {} runs",
           options.precision ? "max-replications" : "replications", last,
           plan.width() > 1 ? fmt::format(" for each of {} scenarios", plan.width()) : "", max_runs);
  }
  plan.last_replication = last;
  demand((options.series + options.batches) * plan.width() <= max_windows_in_all,
         "--series and --batches: {} windows for each of {} scenarios is more than a study's {}",
         options.series + options.batches, plan.width(), max_windows_in_all);
  const std::uint64_t least_for_interval = options.antithetic ? 4 : 2;
  demand(
      options.validate.empty() || options.batches > 0 || (!options.replication && last >= least_for_interval),
      "--validate needs an interval: give --replications {} or more, or --batches", least_for_interval);

  if (options.watcher == nullptr) return;
  const auto replication = options.replication.value_or(options.watched_replication);
  demand(options.watched_scenario >= 1 && options.watched_scenario <= plan.width(),
         "there is no scenario {} to watch: the study has {}", options.watched_scenario, plan.width());
  demand(replication >= 1 && replication <= last, "there is no replication {} to watch: the study has {}",
         replication, last);
  plan.watched = (replication - plan.first_replication) * plan.width() + options.watched_scenario - 1;
}

Plan make_plan(const Definition& definition, const StudyOptions& options) {
  Plan plan;
  plan.definition = &definition;
  plan.options = options;
  plan.calendar = definition.calendar();
  plan.until = options.until ? options.until : definition.until;
  plan.warmup = options.warmup.value_or(definition.warmup);
  check_times(plan);
  plan_ending(plan);
  InputFiles inputs{definition, options};
  for (auto& observed : plan.options.validate) read_observed(observed, definition, inputs);
  check_statistics(plan.options);
  plan.scenarios = make_scenarios(definition, options, inputs);
  inputs.check_all_used();
  for (auto& note : inputs.notes()) plan.scenarios.warnings.push_back(std::move(note));
  plan_runs(plan);
  return plan;
}

Seed Plan::seed_of(const Scenario& scenario, std::uint64_t replication) const {
  Seed seed{.value = options.seed, .replication = replication - 1};
  if (!options.common_random_numbers) seed.scenario = scenario.digest;
  if (options.antithetic) {
    seed.antithetic = seed.replication % 2 == 0 ? Antithetic::first : Antithetic::second;
    seed.replication /= 2;
  }
  return seed;
}

std::string Plan::arguments_of(const Scenario& scenario, std::uint64_t replication) const {
  std::string line;
  for (const auto& parameter : definition->parameters) {
    const auto& text = scenario.values[parameter.index].text;
    if (text == scenarios.defaults.values[parameter.index].text) continue;
    if (parameter.kind == Setting::Kind::flag) {
      line += fmt::format("--{}{} ", text == "yes" ? "" : "no-", flag_of(parameter.name));
    } else {
      line += fmt::format("--{}{}{} ", flag_of(parameter.name), text.starts_with('-') ? '=' : ' ',
                          shell_quote(parameter.distribution ? text : escape_item(text)));
      line += scenario.values[parameter.index].flags;
    }
  }
  if (until != definition->until) line += fmt::format("--until {} ", *until);
  if (warmup != definition->warmup) line += fmt::format("--warmup {} ", warmup);
  if (follow != definition->follow) line += follow ? "--follow " : "--follow no ";
  if (options.follow_limit) line += fmt::format("--follow-limit {} ", *options.follow_limit);
  if (options.batches > 0) line += fmt::format("--batches {} ", options.batches);
  if (options.antithetic) line += "--antithetic ";
  if (!options.common_random_numbers) line += "--independent ";
  return line + fmt::format("--seed {} --replication {}", options.seed, replication);
}

std::vector<std::string> Plan::identity(Defaults defaults) const {
  std::vector<std::string> lines{
      "study " + definition->name,
      fmt::format("seed {}", options.seed),
      until ? fmt::format("until {}", *until) : "until the end",
      fmt::format("warmup {}", warmup),
      fmt::format("independent {}", !options.common_random_numbers),
      fmt::format("antithetic {}", options.antithetic),
      fmt::format("batches {}", options.batches),
      fmt::format("histograms {}", options.histograms),
      fmt::format("series {}", options.series),
      fmt::format("suggest-warmup {}", options.suggest_warmup),
      fmt::format("scenarios {}", width()),
  };
  if (follow)
    lines.push_back(follow_limit ? fmt::format("follow for {}", *follow_limit) : "follow to the end");
  if (calendar) lines.push_back("start " + calendar.start());
  for (const auto& parameter : definition->parameters) {
    const auto at_default = [&, i = parameter.index](const Scenario& scenario) {
      return scenario.values[i].identity == scenarios.defaults.values[i].identity;
    };
    if (defaults == Defaults::left_out && std::ranges::all_of(scenarios.list, at_default)) continue;
    std::string values;
    for (const auto& scenario : scenarios.list)
      values += escape_item(scenario.values[parameter.index].identity) + ',';
    values.pop_back();
    constexpr std::size_t longest = 100;
    if (values.size() > longest) values = fmt::format("values {:016x}", digest_of(values));
    lines.push_back(parameter.name + ' ' + values);
  }
  return lines;
}

}  // namespace holdfast::detail
