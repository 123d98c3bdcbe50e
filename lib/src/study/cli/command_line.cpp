#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <holdfast/base/error.hpp>
#include <holdfast/io/results/formats.hpp>
#include <holdfast/io/results/output_file.hpp>
#include "report/failures.hpp"
#include "report/text/text_details.hpp"
#include "study/cli/command_line.hpp"
#include "study/cli/study_flags.hpp"
#include "study/cli/watch_flags.hpp"
#include "study/execution/cluster.hpp"
#include "study/execution/conductor.hpp"
#include "study/plan/flag_text.hpp"
#include "system/descriptor.hpp"

namespace holdfast::detail {
namespace {

enum ExitStatus { exit_well = 0, exit_failed = 1, exit_refused = 2, exit_interrupted = 130 };

// Pipes and devices are not replaced, so they can take any number of outputs.
bool is_same_file(const std::string& one, const std::string& other) {
  namespace fs = std::filesystem;
  if (one == "-" || other == "-") return one == other;
  std::error_code ignored;
  if (fs::exists(one, ignored))
    return fs::is_regular_file(one, ignored) && fs::equivalent(one, other, ignored);
  return fs::weakly_canonical(fs::absolute(one), ignored) ==
         fs::weakly_canonical(fs::absolute(other), ignored);
}

bool errors_go_with_output() {
  struct stat output{};
  struct stat errors{};
  return ::fstat(STDOUT_FILENO, &output) == 0 && ::fstat(STDERR_FILENO, &errors) == 0 &&
         output.st_dev == errors.st_dev && output.st_ino == errors.st_ino;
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
      const auto* cluster = join_cluster();
      speaks = cluster == nullptr || cluster->rank() == 0;
      auto results = conduct({.plan = [&] { return plan(speaks); },
                              .model = model,
                              .mpi = true,
                              .begun = [&] { begun = true; },
                              .abandon = [&](Results partial) { return deliver(std::move(partial)); }});
      return speaks ? deliver(std::move(results)) : exit_well;
    } catch (const HelpWanted& help) {
      return attempt([&] { write_file("-", help.text); }) ? exit_well : exit_failed;
    } catch (const std::exception&) {
      if (!speaks) return exit_well;
      complain(describe_exception(std::current_exception()));
      return begun ? exit_failed : exit_refused;
    }
  }

 private:
  Plan plan(bool writes) {
    StudyOptions options{.progress = true, .interruptible = true, .mpi = true};
    auto groups = study_flags(definition_, options, observed_files_);
    groups.push_back(
        {"Output (- is standard output, and takes the report's place)",
         {{"all", "", "Report every figure", [this](const auto&) { detail_ = ReportDetail::all; }},
          {"json", "FILE", "The estimates, for programs", set_path(json_)},
          {"csv", "FILE", "A row for each scenario, replication and metric", set_path(csv_)}}});
    groups.push_back({watch_->title(), watch_->flags()});
    parse_flags(words_, definition_.description.empty() ? definition_.name : definition_.description, groups);
    if (!options.until) options.until = definition_.until;
    watch_->prepare(options);
    auto plan = make_plan(definition_, options);
    if (writes) check_outputs(plan);
    return plan;
  }

  std::vector<std::string> outputs() const {
    std::vector<std::string> paths{json_, csv_};
    for (auto& path : watch_->outputs()) paths.push_back(std::move(path));
    std::erase(paths, "");
    return paths;
  }

  void check_outputs(const Plan& plan) const {
    auto used = observed_files_;
    used.insert(used.end(), {plan.options.checkpoint, plan.options.scenarios});
    for (const auto& parameter : definition_.parameters) {
      if (!parameter.reader) continue;
      for (const auto& scenario : plan.scenarios.list) used.push_back(scenario.values[parameter.index].text);
    }
    std::erase(used, "");
    if (watch_->prints()) used.emplace_back("-");
    for (const auto& path : outputs()) {
      if (std::ranges::any_of(used, [&](const auto& other) { return is_same_file(path, other); })) {
        throw Error{fmt::format("{} is named twice; give each output a file of its own",
                                path == "-" ? "standard output" : path)};
      }
      OutputFile::check(path);
      used.push_back(path);
    }
  }

  // One output that cannot be written does not cost the others.
  int deliver(Results results) const {
    results.program = shell_quote(words_.front());
    for (std::size_t i = 1; i < words_.size(); ++i)
      results.arguments += (i > 1 ? " " : "") + shell_quote(words_[i]);

    bool written = json_.empty() || attempt([&] { write_file(json_, to_json(results)); });
    written &= csv_.empty() || attempt([&] { write_file(csv_, to_csv(results)); });
    written &= attempt([&] { watch_->finish(results); });
    const bool reported = std::ranges::count(outputs(), "-") == 0 && !all_failed(results);
    if (reported) written &= attempt([&] { write_file("-", to_text(results, detail_)); });
    tell_of_trouble(results, reported);

    if (results.interrupted) return exit_interrupted;
    return written && results.ok() ? exit_well : exit_failed;
  }

  // On standard error, where it is seen even if the report goes to a file or there is none.
  void tell_of_trouble(const Results& results, bool reported) const {
    TextPage page;
    if (!reported && !all_failed(results)) write_warnings(page, results);
    if (!reported || !errors_go_with_output()) write_failures(page, results);
    if (!page.text().empty()) write_all(STDERR_FILENO, page.text());
    if (results.interrupted)
      complain("interrupted; the results are those of the replications that were done");
  }

  bool attempt(const std::function<void()>& action) const {
    try {
      action();
      return true;
    } catch (const std::exception&) {
      complain(describe_exception(std::current_exception()));
      return false;
    }
  }

  void complain(std::string_view message) const {
    write_all(STDERR_FILENO, fmt::format("{}: {}\n", definition_.name, message));
  }

  const Definition& definition_;
  std::vector<std::string> words_;
  std::unique_ptr<Extension> watch_ = make_watch_flags();
  std::vector<std::string> observed_files_;
  ReportDetail detail_ = ReportDetail::labeled;
  std::string json_;
  std::string csv_;
};

}  // namespace

int run_command_line(const Definition& definition, std::vector<std::string> words, ModelRef model) {
  return CommandLine{definition, std::move(words)}.run(model);
}

}  // namespace holdfast::detail
