#include "input/table/source.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

void check_kind(std::string_view start, std::string_view name) {
  if (start.starts_with("\xd0\xcf\x11\xe0")) {
    refuse_file(
        name,
        "this is an old workbook (.xls), or one with a password; save it as .xlsx without one, or as CSV");
  }
  if (start.starts_with("\x1f\x8b")) refuse_file(name, "the file is compressed; unpack it with gunzip");
  if (start.starts_with("%PDF-")) refuse_file(name, "this is a PDF document; save the table as CSV");
  if (start.starts_with(std::string_view{"\0\0\0\0", 4})) {
    refuse_file(name, "the file holds zero bytes, so it is not text; save the table as CSV");
  }
}

// Looks at what was added to `bytes` since the last call, so that an endless line stops the reading.
class ByteChecker {
 public:
  explicit ByteChecker(const Request& request) : request_{request} { check_options(request); }

  void check(std::string_view bytes) {
    check_kind(bytes, request_.name);
    if (bytes.size() > request_.options.max_bytes) refuse_size(request_, "the file");
    while (!is_archive(bytes) && bytes.size() - line_start_ > max_row_bytes) {
      const auto end = bytes.substr(line_start_, max_row_bytes + 1).find_last_of("\r\n");
      if (end == std::string_view::npos) {
        refuse_line(request_.name, last_line_of(bytes.substr(0, line_start_)),
                    "the line is over the limit of 1 MiB; a table has one row on each line");
      }
      line_start_ += end + 1;
    }
  }

 private:
  const Request& request_;
  std::size_t line_start_ = 0;
};

struct FileCloser {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

[[noreturn]] void refuse_unreadable(std::string_view path) {
  refuse_file(path, "cannot read the file: " + std::generic_category().message(errno));
}

}  // namespace

void refuse_size(const Request& request, std::string_view what) {
  refuse_file(request.name,
              fmt::format("{} is over the limit of {} bytes for a table; shorten it, or raise {}", what,
                          request.options.max_bytes, request.name_of("max_bytes")));
}

std::string read_bytes(const Request& request) {
  const auto& path = request.name;
  if (path.empty()) refuse_file("table", "the file name is empty");
  ByteChecker checker{request};
  const std::unique_ptr<std::FILE, FileCloser> file{std::fopen(path.c_str(), "rbe")};
  if (!file) refuse_unreadable(path);
  std::error_code has_no_size;
  const auto size = std::filesystem::file_size(path, has_no_size);

  std::string bytes;
  std::string block(std::size_t{1} << 16, '\0');  // not on the stack, which is small in a process
  while (std::feof(file.get()) == 0) {
    const auto count = std::fread(block.data(), 1, block.size(), file.get());
    if (std::ferror(file.get()) != 0) refuse_unreadable(path);
    bytes.append(block, 0, count);
    checker.check(bytes);
    if (has_no_size) continue;
    if (size > request.options.max_bytes) refuse_size(request, "the file");
    if (size > bytes.capacity()) bytes.reserve(size);
  }
  return bytes;
}

void check_bytes(std::string_view bytes, const Request& request) { ByteChecker{request}.check(bytes); }

}  // namespace holdfast::detail::table
