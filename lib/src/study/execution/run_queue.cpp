#include "study/execution/run_queue.hpp"

#include <algorithm>
#include <utility>

namespace holdfast::detail {

std::optional<Assignment> RunQueue::begin_request(const RunRequest& request, const FindStored& stored) {
  const std::lock_guard lock{mutex_};
  request_ = &request;
  passed_ = next_ = 0;
  end_ = request.count;
  progress_.total = progress_.done + request.count + request.to_follow;
  progress_.open_ended = request.open_ended;
  for (std::uint64_t position = 0; stored && position < end_; ++position) {
    auto record = stored(request.run_at(position));
    if (!record) continue;
    record->position = position;
    accept(*record);
    ++progress_.stored;
  }
  changed_.notify_all();
  if (!request.watched || stopped_) return {};
  return assign(*request.watched);
}

bool RunQueue::end_request() {
  const std::lock_guard lock{mutex_};
  const auto* request = std::exchange(request_, nullptr);
  const auto early = std::exchange(early_, {});
  if (error_) std::rethrow_exception(error_);
  if (request != nullptr) {
    for (const auto& [position, record] : early) {
      if (!request->take(record)) break;
    }
  }
  return passed_ == end_;
}

std::vector<Assignment> RunQueue::next(std::size_t wanted, Wait wait) {
  std::unique_lock lock{mutex_};
  for (;; changed_.wait(lock)) {
    auto runs = hand_out(wanted);
    if (!runs.empty() || wait == Wait::never || error_) return runs;
    if (wait == Wait::for_the_request ? under_way_ == 0 : stopped_) return runs;
  }
}

std::vector<Assignment> RunQueue::hand_out(std::size_t wanted) {
  std::vector<Assignment> runs;
  if (request_ == nullptr || stopped_) return runs;
  next_ = std::max(next_, passed_);
  const auto limit = passed_ + std::min(end_ - passed_, std::max<std::uint64_t>(request_->lead, 1));
  if (next_ >= limit) return runs;
  // One worker must not take all of a short list while the others stand by.
  wanted = std::min<std::uint64_t>(wanted, (limit - next_ - 1) / workers_ + 1);
  for (; next_ < limit && runs.size() < wanted; ++next_) {
    if (!early_.contains(next_) && next_ != request_->watched) runs.push_back(assign(next_));
  }
  return runs;
}

Assignment RunQueue::assign(std::uint64_t position) {
  const auto run = request_->run_at(position);
  ++under_way_;
  return {position, run, {std::shared_ptr<void>{}, &scenarios_[run.scenario]}};  // the list owns it
}

void RunQueue::deliver(std::vector<Record> records) {
  const std::lock_guard lock{mutex_};
  under_way_ -= records.size();
  changed_.notify_all();
  if (request_ == nullptr || error_) return;
  try {
    for (auto& record : records) accept(record);
  } catch (...) {
    stopped_ = true;  // before the lock is given up, or the request could pass for one that was met
    error_ = std::current_exception();
  }
}

void RunQueue::accept(Record& record) {
  if (record.position < passed_ || record.position >= end_) return;
  if (record.position > passed_) {
    early_.try_emplace(record.position, std::move(record));
    return;
  }
  pass_on(record);
  while (!early_.empty() && early_.begin()->first == passed_)
    pass_on(early_.extract(early_.begin()).mapped());
}

void RunQueue::pass_on(const Record& record) {
  ++passed_;
  ++progress_.done;
  if (request_->take(record)) return;
  end_ = passed_;
  early_.clear();  // what faster workers ran beyond this point must not count
}

void RunQueue::stop(std::exception_ptr error) {
  const std::lock_guard lock{mutex_};
  stopped_ = true;
  if (!error_) error_ = std::move(error);
  changed_.notify_all();
}

bool RunQueue::stopped() const {
  const std::lock_guard lock{mutex_};
  return stopped_;
}

void RunQueue::throw_error() const {
  const std::lock_guard lock{mutex_};
  if (error_) std::rethrow_exception(error_);
}

Progress RunQueue::progress() const {
  const std::lock_guard lock{mutex_};
  auto progress = progress_;
  progress.done += early_.size();
  return progress;
}

}  // namespace holdfast::detail
