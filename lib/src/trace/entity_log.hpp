#pragma once

#include <cstdint>
#include <holdfast/kernel/observer.hpp>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include "sync/instruments.hpp"
#include "trace/log_spool.hpp"

namespace holdfast::detail {

/// Writes a row of CSV for each visit in one run, when that visit ends. Gauges tell it of waits and stays,
/// and as an observer it sees the units change hands.
class EntityLog final : VisitLog, Observer {
 public:
  static constexpr std::string_view header =
      "scenario,replication,id,who,class,resource,unit,amount,asked,granted,released,outcome,figure,value,"
      "resumed,measured,text,attributes\n";

  /// Make it before the model is built.
  EntityLog(Simulation& simulation, LogSpool& spool, std::string_view scenario, std::uint64_t replication);
  EntityLog(const EntityLog&) = delete;
  EntityLog& operator=(const EntityLog&) = delete;
  ~EntityLog() override;

  /// Writes the rows of the unfinished.
  void finish();

 private:
  struct Row {
    std::shared_ptr<Entity> who{};
    std::string resource{};
    std::string unit{};
    std::optional<double> amount{};
    double asked = 0;
    std::optional<double> granted{};
    std::optional<double> released{};
    const char* outcome = "done";
    std::string figure{};
    std::string value{};
    bool resumed = false;
    bool measured = false;
    std::string text{};
    std::uint64_t order = 0;  // among the claims
  };

  void note_visit(const Gauge& gauge, const Visit& visit, bool counts) override;
  void note_row(Task* task, std::string_view what, std::string_view value, bool is_text) override;
  void observe(const Happening& happening) override;
  void begin_claim(const Happening& happening);
  void end_claim(const Happening& happening);
  void write(const Row& row);

  Scheduler& scheduler_;
  LogSpool& spool_;
  std::string start_;  // of every row
  std::string line_;
  std::optional<Row> granted_;  // a request that is about to be told its units or its amount
  std::map<std::pair<const Component*, std::uint64_t>, Row> claims_;
  std::uint64_t claim_count_ = 0;
};

}  // namespace holdfast::detail
