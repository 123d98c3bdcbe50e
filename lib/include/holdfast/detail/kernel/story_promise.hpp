#pragma once

#include <coroutine>
#include <cstddef>
#include <holdfast/detail/base/pool.hpp>

namespace holdfast {
class Story;
}

namespace holdfast::detail {

/// Of the story that this thread allocated last. A coroutine learns its size nowhere else.
[[gnu::tls_model("initial-exec")]] extern thread_local constinit std::size_t latest_frame_size;

struct StoryPromise {
  static void* operator new(std::size_t size) { return allocate(latest_frame_size = size); }
  static void operator delete(void* memory, std::size_t size) noexcept { deallocate(memory, size); }

  Story get_return_object() noexcept;
  std::suspend_always initial_suspend() const noexcept { return {}; }
  std::suspend_always final_suspend() const noexcept { return {}; }
  void return_void() const noexcept {}
  void unhandled_exception() const noexcept;
};

using StoryHandle = std::coroutine_handle<StoryPromise>;

/// Makes `story` the rest of the running process's life, to begin when its `body` returns.
void begin_story(Story story) noexcept;

}  // namespace holdfast::detail
