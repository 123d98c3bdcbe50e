#pragma once

#include <cstdint>
#include <holdfast/detail/experiment/model_ref.hpp>
#include <holdfast/experiment/options.hpp>
#include <holdfast/experiment/parameter.hpp>
#include <holdfast/experiment/run.hpp>
#include <holdfast/io/results/results.hpp>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace holdfast {
namespace detail {

struct Definition;
/// What `study` has declared.
const Definition& definition_of(const Study& study) noexcept;

template <class Model>
concept ModelFunction = std::is_invocable_v<const Model&, Run&>;

template <class T, class Read>
struct InputReaderOf final : InputReader {
  explicit InputReaderOf(Read reader) : function{std::move(reader)} {}
  std::shared_ptr<const void> read(const Table& table) const override {
    return std::make_shared<const T>(function(table));
  }
  Read function;
};

}  // namespace detail

/// A model's parameters and metrics, and the means to run it as an experiment: scenarios, replications on all
/// cores, intervals and comparisons. Declare first, then call `main` or `run`.
class Study {
 public:
  /// The name heads the report and the messages, and is part of what a checkpoint knows the study by.
  explicit Study(std::string name, std::string description = {});
  Study(const Study&) = delete;
  Study& operator=(const Study&) = delete;
  ~Study();

  /// What one unit of the clock is called, in the plural: "hours".
  Study& time_unit(std::string unit);
  /// The moment at which the clock reads 0, as `Calendar` takes it: "2026-03-02 06:00" or "Mon 06:00". Every
  /// run's simulation gets that calendar. The study is refused if the text is no such moment, or if its time
  /// unit is not "seconds", "minutes", "hours" or "days".
  Study& start(std::string moment);
  /// The default end of a run. Without one, a run goes on until nothing is left to do or the model stops it.
  Study& until(double time);
  /// The default warm-up; 0 otherwise.
  Study& warmup(double time);
  /// The default number of replications; 1 otherwise.
  Study& replications(std::uint64_t count);
  /// Says that a run is one whole period, such as a clinic's day, and no sample of a steady state. The report
  /// then does not warn of queues that grow, and --batches and --suggest-warmup are refused.
  Study& terminating();
  /// By default, follows all who came within the measured time to their end, as `StudyOptions::follow` does.
  /// A run goes on for at most `limit` after its end; without one, for at most ten times its length.
  Study& follow(std::optional<double> limit = {});

  ///@{
  /// Declares a parameter with its default. "mean_gap" gets the flag --mean-gap, and a `bool` "tide" both
  /// --tide and --no-tide. Throws `Error` if the name is taken, or is not made of letters, digits, _ and -.
  Parameter<int> parameter(std::string name, int value, std::string help = {});
  Parameter<double> parameter(std::string name, double value, std::string help = {});
  Parameter<bool> parameter(std::string name, bool value, std::string help = {});
  Parameter<std::string> parameter(std::string name, const char* value, std::string help = {});
  ///@}
  /// Declares a parameter that is one of `choices`; the first is the default.
  Parameter<std::string> choice(std::string name, std::vector<std::string> choices, std::string help = {});
  /// Declares a parameter that is a distribution. Its default and its values are written as
  /// `Distribution::from_text` reads them: "lognormal(mean=5, sd=2)", or "5" for a constant. The study is
  /// refused if one is not.
  Parameter<Distribution> distribution(std::string name, std::string value, std::string help = {});

  /// Declares an optional input file. It is read as a `Table` once, before anything runs, and `read(table)`
  /// turns it into what the model wants, or throws to refuse it.
  template <class Read>
  auto input(std::string name, Read read, std::string help = {}) {
    return input(std::move(name), TableOptions{}, std::move(read), std::move(help));
  }
  /// The same, with options for the table. Its time unit, if left unknown, is the study's.
  template <class Read>
  auto input(std::string name, const TableOptions& options, Read read, std::string help = {}) {
    using T = std::decay_t<std::invoke_result_t<const Read&, const Table&>>;
    auto& declaration = declare(std::move(name), Setting::Kind::text, std::move(help));
    declaration.reader = std::make_unique<detail::InputReaderOf<T, Read>>(std::move(read));
    declaration.table_options = options;
    return Input<T>{declaration};
  }

  /// Gives a metric words for the report, which lists such metrics in this order.
  Metric metric(const std::string& name, std::string label = {});

  /// Runs `model(Run&)` as `options` say. Throws `Error` at bad options or files. A replication that fails
  /// does not throw: see `Results::ok`.
  template <detail::ModelFunction Model>
  [[nodiscard]] Results run(const StudyOptions& options, const Model& model) const {
    const auto call = [&model](Run& run) { model(run); };
    return run_model(options, detail::ModelRef{&call});
  }

  /// The same from a command line: reads the flags, runs, prints the report, writes the files. Gives the exit
  /// status: 0, 1 if a replication or an output failed, 2 for bad flags or input, 130 if interrupted.
  template <detail::ModelFunction Model>
  [[nodiscard]] int main(int argc, const char* const* argv, const Model& model) const {
    const auto call = [&model](Run& run) { model(run); };
    return main_model(argc, argv, detail::ModelRef{&call});
  }

 private:
  friend const detail::Definition& detail::definition_of(const Study& study) noexcept;

  detail::Declaration& declare(std::string name, Setting::Kind kind, std::string help);
  Results run_model(const StudyOptions& options, detail::ModelRef model) const;
  int main_model(int argc, const char* const* argv, detail::ModelRef model) const;

  std::unique_ptr<detail::Definition> definition_;
};

/// This process's rank under mpirun, and 0 elsewhere: a program that calls `Study::run` prints on rank 0
/// alone.
int mpi_rank() noexcept;

}  // namespace holdfast
