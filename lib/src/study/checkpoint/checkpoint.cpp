#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <holdfast/base/error.hpp>
#include <system_error>
#include "study/checkpoint/checkpoint.hpp"
#include "study/checkpoint/record_bytes.hpp"
#include "study/plan/digest.hpp"
#include "system/descriptor.hpp"

namespace holdfast::detail {
namespace {

constexpr std::string_view checkpoint_title = "holdfast checkpoint, format ";
constexpr std::string_view checkpoint_start = "holdfast checkpoint, format 1\n";
constexpr auto time_between_syncs = std::chrono::seconds{5};

std::string frame_of(std::string_view payload) {
  WireWriter frame;
  frame.count(digest_of(payload));
  frame.text(payload);
  return frame.bytes();
}

std::string start_of_file(const Plan& plan) {
  return std::string{checkpoint_start} + frame_of(Provenance::header_of(plan));
}

}  // namespace

Checkpoint::Descriptor::~Descriptor() {
  if (value >= 0) ::close(value);
}

Checkpoint::Checkpoint(const Plan& plan) : plan_{plan} {
  file_.value = ::open(plan.options.checkpoint.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (file_.value < 0) refuse_system("open");
  // Some cluster file systems have no locks, which is no reason to refuse.
  if (::flock(file_.value, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    refuse("is in use by a study that is still running");
  }
  struct stat status{};
  if (::fstat(file_.value, &status) != 0) refuse_system("read");
  if (!S_ISREG(status.st_mode)) refuse("is not a regular file");
  size_ = static_cast<std::uint64_t>(status.st_size);

  // The file is new, or the study was killed while it wrote the header.
  const auto header = start_of_file(plan);
  if (size_ < header.size() && header.starts_with(read_at(0, size_))) {
    append(std::string_view{header}.substr(size_));
    size_ = header.size();
  }
  check_header();
}

void Checkpoint::check_header() {
  const auto start = read_at(0, checkpoint_start.size());
  if (!start.starts_with(checkpoint_title))
    refuse("is not a checkpoint; name a file that does not exist yet");
  if (start != checkpoint_start)
    refuse("has a later format than 1, which is what this version of Holdfast reads");
  offset_ = start.size();
  const auto frame = next_frame();
  if (!frame) refuse("is damaged at its start; remove it to begin again");

  try {
    provenance_.emplace(plan_, *frame);
  } catch (const Error& error) {
    refuse(error.what());
  }
}

std::optional<std::string> Checkpoint::next_frame() {
  constexpr std::size_t longest_prefix = 20;  // two counts
  auto prefix = read_at(offset_, longest_prefix);
  prefix.resize(longest_prefix);
  WireWriter read;
  std::uint64_t digest = 0;
  std::uint64_t length = 0;
  try {
    WireReader reader{prefix};
    read.count(digest = reader.count());
    read.count(length = reader.count());
  } catch (const Error&) {
    return {};
  }
  const auto start = offset_ + read.bytes().size();
  if (start > size_ || length > size_ - start) return {};
  auto payload = read_at(start, length);
  if (digest_of(payload) != digest) return {};
  offset_ = start + length;
  return payload;
}

void Checkpoint::load(const Provenance::RunAgain& run_again, const std::function<void(Record)>& take) {
  const auto end_of_header = offset_;
  while (const auto frame = next_frame()) {
    std::vector<Record> records;
    try {
      records = WireReader{*frame}.records();
      std::erase_if(records, [](const Record& each) { return each.failure.has_value(); });
      for (const auto& record : records) provenance_->check(record, run_again);
    } catch (const Error& error) {
      refuse(error.what());
    }
    for (auto& record : records) take(std::move(record));
  }
  // The header must name the build that gives the first records, or they would pass for another's.
  const bool start_anew = offset_ == end_of_header && !provenance_->same_build();
  if (start_anew) offset_ = 0;
  if (offset_ < size_ && ::ftruncate(file_.value, static_cast<off_t>(offset_)) != 0) refuse_system("write");
  if (start_anew) append(start_of_file(plan_));
}

void Checkpoint::add(std::span<const Record> records) {
  std::string frames;
  while (!records.empty()) {
    const auto failed =
        std::ranges::find_if(records, [](const Record& each) { return each.failure.has_value(); });
    const auto good = static_cast<std::size_t>(failed - records.begin());
    if (good > 0) {
      WireWriter payload;
      payload.records(records.first(good));
      frames += frame_of(payload.bytes());
    }
    records = records.subspan(std::min(good + 1, records.size()));
  }
  const std::lock_guard lock{mutex_};
  unwritten_ += frames;
}

void Checkpoint::flush(bool sync) {
  std::string bytes;
  {
    const std::lock_guard lock{mutex_};
    bytes.swap(unwritten_);
  }
  append(bytes);
  const auto now = std::chrono::steady_clock::now();
  if (!sync && now - synced_ < time_between_syncs) return;
  if (::fsync(file_.value) != 0) refuse_system("write");
  synced_ = now;
}

void Checkpoint::append(std::string_view bytes) {
  if (!write_all(file_.value, bytes)) refuse_system("write");
}

std::string Checkpoint::read_at(std::uint64_t offset, std::size_t size) const {
  std::string bytes(size, '\0');
  std::size_t have = 0;
  while (have < size) {
    const auto got =
        ::pread(file_.value, bytes.data() + have, size - have, static_cast<off_t>(offset + have));
    if (got == 0) break;
    if (got < 0 && errno != EINTR) refuse_system("read");
    if (got > 0) have += static_cast<std::size_t>(got);
  }
  bytes.resize(have);
  return bytes;
}

void Checkpoint::refuse(std::string_view cause) const {
  throw Error{fmt::format("--checkpoint: {} {}", plan_.options.checkpoint, cause)};
}

void Checkpoint::refuse_system(std::string_view action) const {
  const auto cause = std::generic_category().message(errno);
  throw Error{fmt::format("--checkpoint: cannot {} {}: {}", action, plan_.options.checkpoint, cause)};
}

}  // namespace holdfast::detail
