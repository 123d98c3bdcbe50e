#include "input/table/source.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

void check_size(std::size_t size, std::string_view name, std::size_t max_bytes) {
  // Offsets into the decoded text, which can be three times as long, have 32 bits.
  if (max_bytes > std::size_t{1} << 30) refuse_file(name, "max_bytes can be 1 GiB at most");
  if (size <= max_bytes) return;
  refuse_file(name, fmt::format("the file is over the limit of {} bytes for a table; shorten it, or raise "
                                "the option max_bytes",
                                max_bytes));
}

void check_kind(std::string_view start, std::string_view name) {
  if (start.starts_with("PK\x03\x04") || start.starts_with("\xd0\xcf\x11\xe0")) {
    refuse_file(name,
                "this is a workbook (.xlsx, .xls, .ods) or a zip archive, not text; open it in the "
                "spreadsheet and save the sheet as CSV");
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
  ByteChecker(std::string_view name, std::size_t max_bytes) : name_{name}, max_bytes_{max_bytes} {}

  void check(std::string_view bytes) {
    if (checked_ == 0) check_kind(bytes, name_);
    check_size(bytes.size(), name_, max_bytes_);
    for (; checked_ < bytes.size(); ++checked_) {
      if (bytes[checked_] == '\n' || bytes[checked_] == '\r') {
        line_start_ = checked_ + 1;
      } else if (checked_ - line_start_ >= max_row_bytes) {
        refuse_line(name_, last_line_of(bytes.substr(0, checked_)),
                    "the line is over the limit of 1 MiB; a table has one row on each line");
      }
    }
  }

 private:
  std::string_view name_;
  std::size_t max_bytes_;
  std::size_t checked_ = 0;
  std::size_t line_start_ = 0;
};

struct FileCloser {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

[[noreturn]] void refuse_unreadable(std::string_view path) {
  refuse_file(path, "cannot read the file: " + std::generic_category().message(errno));
}

}  // namespace

std::string read_bytes(const std::string& path, std::size_t max_bytes) {
  if (path.empty()) refuse_file("table", "the file name is empty");
  const std::unique_ptr<std::FILE, FileCloser> file{std::fopen(path.c_str(), "rbe")};
  if (!file) refuse_unreadable(path);
  struct stat status{};
  const bool has_size = fstat(fileno(file.get()), &status) == 0 && S_ISREG(status.st_mode);

  ByteChecker checker{path, max_bytes};
  std::string bytes;
  std::string block(std::size_t{1} << 16, '\0');  // not on the stack, which is small in a process
  while (std::feof(file.get()) == 0) {
    const auto count = std::fread(block.data(), 1, block.size(), file.get());
    if (std::ferror(file.get()) != 0) refuse_unreadable(path);
    bytes.append(block, 0, count);
    checker.check(bytes);
    if (has_size) check_size(static_cast<std::size_t>(status.st_size), path, max_bytes);
  }
  return bytes;
}

void check_bytes(std::string_view bytes, std::string_view name, std::size_t max_bytes) {
  ByteChecker{name, max_bytes}.check(bytes);
}

}  // namespace holdfast::detail::table
