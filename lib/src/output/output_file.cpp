#include <holdfast/io/results/output_file.hpp>

#include <fmt/format.h>

#include <cstdio>
#include <holdfast/base/error.hpp>
#include <system_error>
#include <utility>
#include "output/destination.hpp"
#include "output/replacement.hpp"
#include "system/file.hpp"

namespace holdfast {
namespace {

using detail::Destination;
using detail::system::File;

File open_destination(const Destination& destination) {
  if (destination.kind == Destination::Kind::file) return detail::open_draft(destination.path);
  if (destination.kind == Destination::Kind::stream) return {destination.path, File::Mode::append};
  std::fflush(stdout);  // what the program has printed comes first
  return File::duplicate(destination.descriptor);
}

[[noreturn]] void refuse_output(const std::string& path, std::string_view cause) {
  throw Error{fmt::format("cannot write {}: {}", path == "-" ? "standard output" : path, cause)};
}

template <class Action>
void explain_failure(const std::string& path, const Action& action) {
  if (path.empty()) throw Error{"an output file needs a name; - is standard output"};
  try {
    action();
  } catch (const std::system_error& error) {
    refuse_output(path, error.code().message());
  }
}

}  // namespace

struct OutputFile::Open {
  Destination destination;
  File file;
  std::string buffer{};
};

OutputFile::OutputFile(std::string path) : path_{std::move(path)} {
  explain_failure(path_, [this] {
    auto destination = detail::destination_of(path_);
    // The program may change its working directory before the commit.
    if (!destination.path.empty()) destination.path = std::filesystem::absolute(destination.path);
    open_ = std::make_unique<Open>(Open{destination, open_destination(destination)});
  });
}

OutputFile::~OutputFile() = default;

void OutputFile::write(std::string_view text) {
  constexpr std::size_t buffer_size = std::size_t{1} << 16;
  if (!open_) refuse_output(path_, "it is already closed");
  open_->buffer += text;
  if (open_->buffer.size() < buffer_size) return;
  // A failed write leaves a hole in the text, so the file then stays closed.
  auto open = std::move(open_);
  explain_failure(path_, [&] { open->file.write(open->buffer); });
  open->buffer.clear();
  open_ = std::move(open);
}

void OutputFile::commit() {
  write({});
  const auto open = std::move(open_);
  explain_failure(path_, [&] {
    open->file.write(open->buffer);
    if (open->destination.kind == Destination::Kind::file)
      return detail::put_in_place(open->file, open->destination.path);
    open->file.close();
  });
}

void OutputFile::check(const std::string& path) {
  explain_failure(path, [&] {
    const auto destination = detail::destination_of(path);
    if (destination.kind == Destination::Kind::stream) return detail::system::check_writable(path);
    const auto trial = open_destination(destination);
    if (destination.kind == Destination::Kind::file) trial.reserve(1);
  });
}

void write_file(const std::string& path, std::string_view text) {
  OutputFile file{path};
  file.write(text);
  file.commit();
}

}  // namespace holdfast
