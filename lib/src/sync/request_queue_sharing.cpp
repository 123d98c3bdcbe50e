#include <holdfast/detail/sync/request_queue.hpp>
#include <utility>
#include "kernel/dispatch.hpp"

// Which of a queue's requests are covered.
namespace holdfast::detail {

void RequestQueue::pass_covered() noexcept {
  do {
    first_uncovered_ = requests_.after(*first_uncovered_);
  } while (first_uncovered_ != nullptr && first_uncovered_->covered);
}

void RequestQueue::set_aside_for(Request& request) noexcept {
  request.covered = true;
  covered_ += request.amount;
  ++covered_count_;
  if (request.wait != nullptr) facility_.scheduler().nudge(*request.wait);
}

void RequestQueue::cover(Request& request) noexcept {
  set_aside_for(request);
  if (&request == first_uncovered_) pass_covered();
  if (mode_ == Mode::first_fit) RequestIndex::refresh(&request);
}

[[gnu::noinline]] void RequestQueue::uncover(Request& request) noexcept {
  request.covered = false;
  covered_ = --covered_count_ == 0 ? 0 : covered_ - request.amount;
  if (first_uncovered_ == nullptr || request.precedes(*first_uncovered_)) first_uncovered_ = &request;
  if (mode_ == Mode::first_fit) RequestIndex::refresh(&request);
}

/// Each turn mends the earliest request that is wrong.
[[gnu::noinline]] void RequestQueue::share_out_by_first_fit(double supply) noexcept {
  for (;;) {
    if (Request* fitting = index_.first_fitting(supply)) {
      cover(*fitting);
    } else if (Request* overdrawn = index_.first_overdrawn(supply)) {
      uncover(*overdrawn);
    } else {
      return;
    }
  }
}

[[gnu::noinline, gnu::flatten]] void RequestQueue::share_out_in_order(double supply) noexcept {
  while (covered_count_ != 0 && covered_ > supply) {
    uncover(first_uncovered_ != nullptr ? *requests_.before(*first_uncovered_) : *requests_.last());
  }
  share_more(supply);
}

void RequestQueue::share_more(double supply) noexcept {
  while (first_uncovered_ != nullptr && covered_ + first_uncovered_->amount <= supply) {
    set_aside_for(*std::exchange(first_uncovered_, requests_.after(*first_uncovered_)));
  }
}

double RequestQueue::supply_needed() const noexcept {
  const double ahead =
      mode_ == Mode::first_fit ? RequestIndex::covered_ahead_of(*first_uncovered_) : covered_;
  return ahead + first_uncovered_->amount;
}

}  // namespace holdfast::detail
