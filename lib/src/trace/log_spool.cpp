#include "trace/log_spool.hpp"

#include <fmt/format.h>

#include <holdfast/base/error.hpp>
#include <system_error>
#include "output/destination.hpp"

namespace holdfast::detail {
namespace {

constexpr std::size_t spool_piece = std::size_t{64} * 1024;

}  // namespace

// The temporary folder comes second, as it may be small or lie in memory.
system::File LogSpool::open_file() const {
  namespace fs = std::filesystem;
  try {
    if (destination_of(log_).kind == Destination::Kind::file)
      return system::File::unnamed(fs::absolute(log_).parent_path());
  } catch (const std::exception&) {
    return system::File::unnamed(fs::temp_directory_path());
  }
  return system::File::unnamed(fs::temp_directory_path());
}

void LogSpool::append(std::string_view text) {
  buffer_ += text;
  if (buffer_.size() < spool_piece) return;
  try {
    if (!file_) file_.emplace(open_file());
    file_->write(buffer_);
  } catch (const std::system_error& error) {
    throw Error{fmt::format("--log: cannot keep a run's rows for {}: {}", log_, error.code().message())};
  }
  spilled_ += buffer_.size();
  buffer_.clear();
}

void LogSpool::read(const std::function<void(std::string_view)>& take) const {
  const auto pass = [&](std::string piece, std::uint64_t offset) {
    for (auto at = piece.find(measured); at != std::string::npos; at = piece.find(measured, at))
      piece[at] = offset + at < forgotten_ ? '0' : '1';
    take(piece);
  };
  for (std::uint64_t offset = 0; file_ && offset < spilled_; offset += spool_piece)
    pass(file_->read_at(offset, spool_piece), offset);
  pass(buffer_, spilled_);
}

}  // namespace holdfast::detail
