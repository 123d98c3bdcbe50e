#pragma once

#include <map>
#include <memory>
#include <optional>
#include "study/checkpoint/record_bytes.hpp"
#include "study/execution/workers.hpp"
#include "trace/entity_log.hpp"

namespace holdfast::detail {

/// Keeps the entity log of one run, beside the watcher that the run may have.
class RunLog final : public RunWatcher {
 public:
  RunLog(const std::string& path, const Assignment& assignment, RunWatcher* other)
      : spool_{std::make_shared<LogSpool>(path)}, assignment_{assignment}, other_{other} {}

  const std::shared_ptr<LogSpool>& spool() const noexcept { return spool_; }

  void begin(Simulation& sim) override {
    log_.emplace(sim, *spool_, assignment_.scenario->name, assignment_.run.replication);
    if (other_ != nullptr) other_->begin(sim);
  }
  void end(Simulation& sim) override {
    if (other_ != nullptr) other_->end(sim);
    if (log_) log_->finish();
    log_.reset();
  }

 private:
  std::shared_ptr<LogSpool> spool_;
  const Assignment& assignment_;
  RunWatcher* other_;
  std::optional<EntityLog> log_;
};

/// The entity logs of other ranks' runs, whose records are still to come.
class ArrivingLogs {
 public:
  explicit ArrivingLogs(const std::string& path) : path_{path} {}

  void add(ByteReader& message) {
    auto& spool = spools_[message.count()];
    if (!spool) spool = std::make_shared<LogSpool>(path_);
    spool->append(message.text());
  }

  std::vector<Record> attach_to(std::vector<Record> records) {
    for (Record& record : records) {
      if (auto spool = spools_.extract(record.position)) record.log = std::move(spool.mapped());
    }
    return records;
  }

 private:
  const std::string& path_;
  std::map<std::uint64_t, std::shared_ptr<LogSpool>> spools_;  // by position
};

}  // namespace holdfast::detail
