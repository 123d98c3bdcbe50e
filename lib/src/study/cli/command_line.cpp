#include "study/cli/command_line.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <holdfast/io/results/formats.hpp>
#include "output/destination.hpp"
#include "report/text/trouble_text.hpp"
#include "results/failures.hpp"
#include "results/streaming.hpp"
#include "study/cli/outputs.hpp"
#include "study/cli/study_flags.hpp"
#include "study/cli/watch_flags.hpp"
#include "study/plan/flag_text.hpp"
#include "study/question/plan_study.hpp"
#include "study/question/question.hpp"
#include "system/descriptors.hpp"

namespace holdfast::detail {
namespace {

enum ExitStatus { exit_well = 0, exit_failed = 1, exit_refused = 2, exit_interrupted = 130 };

// The results of a study that took longer are saved even if the reader of standard output has left.
constexpr std::chrono::seconds costly_study{10};

// A page draws the histograms of a few scenarios, and those of thousands would take most of the memory.
constexpr std::size_t scenarios_with_implied_histograms = 100;

TextSink sink_into(OutputFile& file) {
  return [&file](std::string_view text) { file.write(text); };
}

class CommandLine {
 public:
  CommandLine(const Definition& definition, std::vector<std::string> words)
      : definition_{definition}, words_{std::move(words)} {
    if (words_.empty()) words_.push_back(definition.name);
  }

  int run(ModelRef model) {
    // Only rank 0 speaks and sets the status: mpirun would kill it, unheard, if another rank ended badly
    // first.
    bool speaks = true;
    bool begun = false;
    try {
      const bool mpi = may_use_mpi();
      const auto* cluster = mpi ? join_cluster() : nullptr;
      speaks = cluster == nullptr || cluster->rank() == 0;
      auto results = execute(
          {.plan = [&] { return plan(speaks); },
           .procedure = [this](const Plan& planned) { return make_procedure(planned, with_histograms_); },
           .model = model,
           .mpi = mpi,
           .begun = [&] { begun = true; },
           .abandon = [&](Results partial) { return deliver(std::move(partial)); }});
      return speaks ? deliver(std::move(results)) : exit_well;
    } catch (const HelpWanted& help) {
      return print(help.text);
    } catch (const std::exception& error) {
      if (!speaks) return exit_well;
      complain(describe_exception(std::current_exception()));
      return begun && dynamic_cast<const LateRefusal*>(&error) == nullptr ? exit_failed : exit_refused;
    }
  }

 private:
  // It is asked before the flags are read, since a rank that refuses one must already be among the others.
  bool may_use_mpi() const {
    const auto* mpi = definition_.find("mpi");
    const bool taken =
        definition_.find("no-mpi") != nullptr || (mpi != nullptr && mpi->kind == Setting::Kind::flag);
    return taken || std::ranges::count(words_, "--no-mpi") == 0;
  }

  Plan plan(bool writes) {
    StudyOptions options{.progress = true, .interruptible = true, .mpi = true};
    auto groups = study_flags(definition_, options, observed_files_);
    groups.push_back(
        {"Output (- is standard output, and takes the report's place)",
         {{"all", "", "Report every figure", [this](const auto&) { detail_ = ReportDetail::all; }},
          {"json", "FILE", "The estimates, for programs", set_path(json_)},
          {"csv", "FILE", "A row for each scenario, replication and metric", set_path(csv_)},
          {.name = "log",
           .value_name = "FILE",
           .help = "A row for each visit of each entity, in every run",
           .set = set_path(options.log),
           .gives_way = true}}});
    groups.push_back(watch_.flags());
    parse_flags(words_, definition_.description.empty() ? definition_.name : definition_.description, groups);
    log_ = options.log;
    if (!options.until) options.until = definition_.until;
    const bool histograms_asked_for = options.histograms;
    watch_.prepare(options);
    if (options.histograms && !histograms_asked_for) with_histograms_ = scenarios_with_implied_histograms;
    auto plan = plan_study(definition_, options);
    if (writes) check_outputs(output_paths(), paths_in_use(plan));
    return plan;
  }

  std::vector<std::string> output_paths() const {
    std::vector<std::string> paths{json_, csv_, log_};
    for (auto& path : watch_.outputs()) paths.push_back(std::move(path));
    std::erase(paths, "");
    return paths;
  }

  std::vector<std::string> paths_in_use(const Plan& plan) const {
    auto used = observed_files_;
    used.insert(used.end(), {plan.options.checkpoint, plan.options.scenarios});
    for (const auto& parameter : definition_.parameters) {
      if (!parameter.reader) continue;
      for (const auto& scenario : plan.scenarios.list) used.push_back(scenario.values[parameter.index].text);
    }
    if (watch_.prints()) used.emplace_back("-");
    return used;
  }

  int deliver(Results results) {
    results.program = shell_quote(words_.front());
    for (std::size_t i = 1; i < words_.size(); ++i)
      results.arguments += (i > 1 ? " " : "") + shell_quote(words_[i]);

    const bool reported = std::ranges::none_of(output_paths(), is_standard_output) && !all_failed(results);
    const bool costly = std::chrono::steady_clock::now() - start_ > costly_study;
    bool written =
        write_outputs(outputs_of(results, reported), costly, [this](const auto& text) { complain(text); });
    if (const auto* files = watch_.files(); files != nullptr && !files->failures().empty()) {
      complain(files->failures());
      written = false;
    }
    tell_of_trouble(results, reported);

    if (results.interrupted) return exit_interrupted;
    return written && results.ok() ? exit_well : exit_failed;
  }

  std::vector<Output> outputs_of(const Results& results, bool reported) {
    auto* files = watch_.files();
    std::vector<Output> outputs{
        {json_, ".json", [&](OutputFile& file) { write_json(results, sink_into(file)); }},
        {csv_, ".csv", [&](OutputFile& file) { write_csv(results, sink_into(file)); }},
        {files != nullptr ? files->options().html : "", ".html",
         [&, files](OutputFile& file) { file.write(files->page(results)); }},
        {reported ? "-" : "", ".txt", [&](OutputFile& file) { file.write(to_text(results, detail_)); }}};
    std::erase_if(outputs, [](const Output& output) { return output.path.empty(); });
    return outputs;
  }

  // On standard error, where it is seen even if the report goes to a file or there is none.
  void tell_of_trouble(const Results& results, bool reported) const {
    std::string text;
    if (!reported && !all_failed(results)) text = warnings_text(results);
    if (!reported || !system::is_same_file(system::standard_output, system::standard_error))
      text += failures_text(results);
    system::write_all(system::standard_error, text);
    if (results.interrupted)
      complain("interrupted; the results are those of the replications that were done");
  }

  int print(std::string_view text) const {
    try {
      write_file("-", text);
      return exit_well;
    } catch (const std::exception& error) {
      complain(error.what());
      return exit_failed;
    }
  }

  void complain(std::string_view message) const {
    system::write_all(system::standard_error, fmt::format("{}: {}\n", definition_.name, message));
  }

  const Definition& definition_;
  std::vector<std::string> words_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  WatchFlags watch_;
  std::vector<std::string> observed_files_;
  ReportDetail detail_ = ReportDetail::labeled;
  std::size_t with_histograms_ = max_scenarios;
  std::string json_;
  std::string csv_;
  std::string log_;
};

}  // namespace

int run_command_line(const Definition& definition, std::vector<std::string> words, ModelRef model) {
  return CommandLine{definition, std::move(words)}.run(model);
}

}  // namespace holdfast::detail
