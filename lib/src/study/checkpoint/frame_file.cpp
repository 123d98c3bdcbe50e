#include "study/checkpoint/frame_file.hpp"

#include <fmt/format.h>

#include <holdfast/base/error.hpp>
#include <system_error>
#include "output/destination.hpp"
#include "study/checkpoint/record_bytes.hpp"
#include "study/plan/digest.hpp"

namespace holdfast::detail {
namespace {

constexpr std::string_view checkpoint_title = "holdfast checkpoint, format ";
constexpr std::string_view checkpoint_start = "holdfast checkpoint, format 1\n";

}  // namespace

template <class Action>
auto FrameFile::attempt(std::string_view verb, const Action& action) const {
  try {
    return action();
  } catch (const std::system_error& error) {
    throw Error{fmt::format("--checkpoint: cannot {} {}: {}", verb, path_, error.code().message())};
  }
}

FrameFile::FrameFile(std::string path, std::string_view header) : path_{std::move(path)} {
  if (is_standard_output(path_)) refuse("is standard output, which cannot be read back; name a file");
  attempt("open", [this] {
    file_.emplace(path_, system::File::Mode::log);
    if (!std::filesystem::is_regular_file(path_)) refuse("is not a regular file");
    if (!file_->try_lock()) refuse("is in use by a study that is still running");
    size_ = file_->size();
    if (size_ == 0) system::sync_folder(std::filesystem::canonical(path_).parent_path());
  });
  // The file is new, or the study was killed while it wrote the header.
  const auto start = std::string{checkpoint_start} + frame_of(header);
  if (size_ < start.size() && start.starts_with(read_at(0, size_))) restart(header);
}

FrameFile::Frame FrameFile::header() const {
  const auto start = read_at(0, checkpoint_start.size());
  if (!start.starts_with(checkpoint_title))
    refuse("is not a checkpoint; name a file that does not exist yet");
  if (start != checkpoint_start)
    refuse("has a later format than 1, which is what this version of Holdfast reads");
  auto frame = read(start.size());
  if (!frame) refuse("is damaged at its start; remove it to begin again");
  return std::move(*frame);
}

std::optional<FrameFile::Frame> FrameFile::read(std::uint64_t offset) const {
  constexpr std::size_t longest_prefix = 20;  // two counts
  auto prefix = read_at(offset, longest_prefix);
  prefix.resize(longest_prefix);
  ByteReader reader{prefix};
  std::uint64_t digest = 0;
  std::uint64_t length = 0;
  try {
    digest = reader.count();
    length = reader.count();
  } catch (const Error&) {
    return {};
  }
  const auto start = offset + longest_prefix - reader.left();
  if (start > size_ || length > size_ - start) return {};
  auto payload = read_at(start, length);
  if (digest_of(payload) != digest) return {};
  return Frame{std::move(payload), start + length};
}

void FrameFile::cut(std::uint64_t offset) {
  if (offset < size_) attempt("write", [&] { file_->truncate(size_ = offset); });
}

void FrameFile::restart(std::string_view header) {
  const auto start = std::string{checkpoint_start} + frame_of(header);
  cut(0);
  append(start);
  size_ = start.size();
}

std::string FrameFile::frame_of(std::string_view payload) {
  ByteWriter frame;
  frame.count(digest_of(payload));
  frame.text(payload);
  return frame.bytes();
}

void FrameFile::append(std::string_view frames) {
  attempt("write", [&] { file_->write(frames); });
}

void FrameFile::sync() {
  attempt("write", [this] { file_->sync(); });
}

std::string FrameFile::read_at(std::uint64_t offset, std::size_t size) const {
  return attempt("read", [&] { return file_->read_at(offset, size); });
}

void FrameFile::refuse(std::string_view cause) const {
  throw Error{fmt::format("--checkpoint: {} {}", path_, cause)};
}

}  // namespace holdfast::detail
