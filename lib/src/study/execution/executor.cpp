#include "study/execution/executor.hpp"

#include <algorithm>
#include <utility>
#include "study/execution/ranks.hpp"
#include "trace/entity_log.hpp"

namespace holdfast::detail {

Executor::Executor(const Plan& plan, ModelRef model, Cluster* cluster, Hooks hooks)
    : plan_{plan},
      cluster_{cluster},
      hooks_{std::move(hooks)},
      threads_{threads_for(plan.options.jobs, cluster)},
      queue_{scenarios_, threads_ * static_cast<std::size_t>(cluster != nullptr ? cluster->size() : 1)},
      worker_{plan, model},
      others_{plan, model, source(RunQueue::Wait::for_the_study)} {
  if (!plan.options.log.empty()) log_.emplace(plan.options.log).write(EntityLog::header);
  if (plan.options.checkpoint.empty()) return;
  checkpoint_.emplace(plan, scenarios_, [this, model](RunId run) {
    return Replicator{plan_, model}.run(run, scenarios_[run.scenario]);
  });
}

WorkSource Executor::source(RunQueue::Wait wait) {
  const auto next = [this, wait](std::size_t wanted) {
    if (plan_.options.interruptible && system::InterruptCatcher::caught()) queue_.stop();
    return queue_.next(wanted, wait);
  };
  const auto deliver = [this](std::vector<Record> records) {
    if (checkpoint_) checkpoint_->add(records);
    queue_.deliver(std::move(records));
  };
  return {next, deliver, [this](std::exception_ptr error) { queue_.stop(std::move(error)); },
          std::chrono::milliseconds{2}};
}

std::size_t Executor::add_scenario(const Variant& variant) {
  const auto known = scenarios_.size();
  const auto index = scenarios_.add(variant);
  if (checkpoint_ && index == known) checkpoint_->check_variant(index);
  return index;
}

// Each run that waits for its turn may hold a little memory and an open file.
RunRequest Executor::with_log(RunRequest request) {
  constexpr std::uint64_t most_waiting = 512;
  request.lead = std::min(request.lead, most_waiting);
  request.use_stored = false;
  request.take = [this, take = std::move(request.take)](const Record& record) {
    if (record.log) record.log->read([this](std::string_view text) { log_->write(text); });
    return take(record);
  };
  return request;
}

bool Executor::run(const RunRequest& asked) {
  const RunRequest request = log_ ? with_log(asked) : asked;
  try {
    work_on(request);
  } catch (...) {
    queue_.stop(std::current_exception());
  }
  if (!owner_lock_) owner_lock_.lock();
  return queue_.end_request();
}

void Executor::work_on(const RunRequest& request) {
  RunQueue::FindStored stored;
  if (checkpoint_ && request.use_stored) stored = [this](RunId run) { return checkpoint_->find(run); };
  const auto watched = queue_.begin_request(request, stored);
  if (!std::exchange(started_, true)) start();
  others_.grow_to(std::min<std::uint64_t>(threads_, request.count));
  owner_lock_.unlock();
  const auto own = source(RunQueue::Wait::for_the_request);
  if (watched) own.deliver({worker_.make(*watched, plan_.options.watcher)});
  worker_.work(own);
}

void Executor::start() {
  if (plan_.options.progress && ProgressBar::can_show()) bar_.emplace();
  if (plan_.options.interruptible) catcher_.emplace();
  if (hooks_.begun) hooks_.begun();
  if (checkpoint_ || bar_ || catcher_) ticker_.emplace(std::chrono::milliseconds{100}, [this] { tick(); });
  if (cluster_ == nullptr) return;
  rank_server_ = std::thread{[this] {
    serve_ranks(*cluster_, plan_, scenarios_, source(RunQueue::Wait::never),
                [this] { return queue_.stopped(); });
  }};
}

void Executor::tick() {
  constexpr int ticks_of_patience = 5;
  save(false);
  if (bar_) bar_->show(queue_.progress());
  if (!plan_.options.interruptible || !system::InterruptCatcher::caught()) return;
  queue_.stop();
  if (++ticks_interrupted_ < ticks_of_patience) return;
  catcher_.reset();  // another Ctrl-C now ends the program
  if (hooks_.abandon) abandon();
}

// A replication cannot be stopped from outside, and may be hours from its end or in an endless loop.
void Executor::abandon() {
  const std::unique_lock lock{owner_mutex_, std::try_to_lock};
  if (!lock) return;
  try {
    bar_.reset();
    save(true);
    queue_.end_request();
    if (log_) log_->commit();
    hooks_.abandon();
  } catch (...) {
    queue_.stop(std::current_exception());
  }
}

void Executor::save(bool sync) {
  try {
    if (checkpoint_ && !unwritable_) checkpoint_->flush(sync);
  } catch (...) {
    unwritable_ = true;
    queue_.stop(std::current_exception());
  }
}

void Executor::end_work() noexcept {
  queue_.stop();
  others_.join();
  if (rank_server_.joinable()) {
    rank_server_.join();
  } else if (cluster_ != nullptr) {
    dismiss_ranks(*cluster_);
  }
  cluster_ = nullptr;
  ticker_.reset();
  bar_.reset();
  if (std::exchange(started_, false)) save(true);
}

void Executor::close() {
  end_work();
  queue_.throw_error();
  if (log_) log_->commit();
}

std::vector<std::string> Executor::warnings() const {
  return checkpoint_ ? checkpoint_->warnings() : std::vector<std::string>{};
}

}  // namespace holdfast::detail
