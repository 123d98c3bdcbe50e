#pragma once

#include <unistd.h>

#include <cstdio>
#include <holdfast/io/table/table.hpp>
#include <holdfast/random/distribution.hpp>
#include <string>
#include <vector>

#include "../support/check.hpp"

namespace testing::table {

/// The header and the rows of what `text` is read as, in the form "a|b/1|2".
inline std::string cells(std::string_view text, const holdfast::TableOptions& options = {}) {
  const auto table = holdfast::Table::from_text(text, "t.csv", options);
  std::string result;
  for (const auto& column : table.columns()) result += column + '|';
  for (const auto& row : table) {
    result.back() = '/';
    for (const auto& column : table.columns()) result += row.text(column) + '|';
  }
  result.pop_back();
  return result;
}

inline auto refuses_text(std::string_view text, std::initializer_list<std::string_view> parts,
                         const holdfast::TableOptions& options = {}) {
  return refuses([&] { cells(text, options); }, parts);
}

inline std::vector<double> draws(const holdfast::Distribution& distribution, std::size_t count,
                                 std::uint64_t seed = 1) {
  holdfast::Stream stream{holdfast::Seed{seed}, "observations"};
  std::vector<double> values(count);
  for (double& value : values) value = distribution.draw(stream);
  return values;
}

/// A temporary file that holds `bytes`.
class ScratchFile {
 public:
  explicit ScratchFile(std::string_view bytes) : path{path_under("TMPDIR", "/tmp", "holdfast-table-XXXXXX")} {
    const int descriptor = mkstemp(path.data());
    BOOST_REQUIRE(write(descriptor, bytes.data(), bytes.size()) == std::ssize(bytes));
    close(descriptor);
  }
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile() { std::remove(path.c_str()); }

  std::string path;
};

}  // namespace testing::table
