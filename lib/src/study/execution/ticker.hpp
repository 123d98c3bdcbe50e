#pragma once

#include <chrono>
#include <functional>
#include <future>
#include <thread>
#include <utility>

namespace holdfast::detail {

/// Calls a function at intervals, on a thread of its own, while it lives.
class Ticker {
 public:
  Ticker(std::chrono::milliseconds interval, std::function<void()> tick)
      : thread_{[interval, tick = std::move(tick), end = end_.get_future()] {
          while (end.wait_for(interval) == std::future_status::timeout) tick();
        }} {}
  ~Ticker() {
    end_.set_value();
    thread_.join();
  }

 private:
  std::promise<void> end_;
  std::thread thread_;
};

}  // namespace holdfast::detail
