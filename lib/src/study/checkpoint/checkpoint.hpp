#pragma once

#include <chrono>
#include <functional>
#include <mutex>
#include <span>
#include <string>
#include "study/checkpoint/provenance.hpp"

namespace holdfast::detail {

/// A log of finished runs. It is only ever appended to, in frames that carry their length and a checksum, so
/// a kill at any moment spoils the last frame at most. Calls throw `Error` that names the file.
class Checkpoint {
 public:
  /// Opens or makes the file, and locks it. A file that is not this study's is refused and left as it is.
  explicit Checkpoint(const Plan& plan);

  /// Hands each stored record to `take`, and cuts off a spoiled end. If another build of the program wrote
  /// the file, some records are held against what `run_again` gives.
  void load(const Provenance::RunAgain& run_again, const std::function<void(Record)>& take);
  /// What the report must say of the records that were loaded.
  const std::optional<std::string>& warning() const noexcept { return provenance_->warning(); }

  /// Keeps `records` until the next `flush`, but for failures: their cause may pass, so they are tried again.
  /// Any thread may call it.
  void add(std::span<const Record> records);
  /// Writes what was added. Waits for the disk if `sync`, or if it has not done so for a while.
  void flush(bool sync);

 private:
  struct Descriptor {
    int value = -1;
    Descriptor() = default;
    Descriptor(const Descriptor&) = delete;
    ~Descriptor();
  };

  void check_header();
  std::string read_at(std::uint64_t offset, std::size_t size) const;
  std::optional<std::string> next_frame();
  void append(std::string_view bytes);
  [[noreturn]] void refuse(std::string_view cause) const;
  [[noreturn]] void refuse_system(std::string_view action) const;

  const Plan& plan_;
  Descriptor file_;
  std::uint64_t size_ = 0;
  std::uint64_t offset_ = 0;  // after the last good frame that was read
  std::optional<Provenance> provenance_;
  std::chrono::steady_clock::time_point synced_ = std::chrono::steady_clock::now();
  std::mutex mutex_;
  std::string unwritten_;
};

}  // namespace holdfast::detail
