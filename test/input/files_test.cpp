#include "support.hpp"

BOOST_AUTO_TEST_SUITE(table_files)

using holdfast::Table;
using testing::refuses;
using testing::table::refuses_text;

// Reads what a shell command writes, through a pipe.
Table piped(const char* command, const holdfast::TableOptions& options = {}) {
  struct Closer {
    void operator()(std::FILE* pipe) const { pclose(pipe); }
  };
  const std::unique_ptr<std::FILE, Closer> pipe{popen(command, "r")};
  return Table{"/dev/fd/" + std::to_string(fileno(pipe.get())), options};
}

BOOST_AUTO_TEST_CASE(a_pipe_is_read_to_its_end) {
  const auto table = piped("echo n; seq 30000");
  BOOST_CHECK_EQUAL(table.size(), 30000U);
  BOOST_CHECK_EQUAL(table[29999].integer("n"), 30000);
}

BOOST_AUTO_TEST_CASE(endless_input_is_refused) {
  BOOST_CHECK(refuses([] { return Table{"/dev/zero"}; }, {"/dev/zero", "not text"}));
  BOOST_CHECK(refuses([] { piped("echo a; tr '\\0' 1 </dev/zero 2>/dev/null"); }, {"line 2", "1 MiB"}));
  BOOST_CHECK(
      refuses([] { piped("yes 1 2>/dev/null", {.max_bytes = 100'000}); }, {"100000 bytes", "max_bytes"}));
}

BOOST_AUTO_TEST_CASE(a_huge_file_is_refused_by_its_size) {
  const testing::table::ScratchFile file{"a,b\n"};
  BOOST_REQUIRE_EQUAL(truncate(file.path.c_str(), 1L << 30), 0);
  BOOST_CHECK(refuses([&] { return Table{file.path}; }, {file.path, "268435456 bytes"}));
}

BOOST_AUTO_TEST_CASE(a_row_has_at_most_16384_columns) {
  const auto header = 'a' + std::string(16'383, ',');
  BOOST_CHECK_EQUAL(Table::from_text(header + 'z').columns().back(), "z");
  BOOST_CHECK(refuses_text(header + ",z", {"line 1", "16384 columns"}));
}

BOOST_AUTO_TEST_CASE(a_file_that_cannot_be_read_is_reported_with_the_reason) {
  BOOST_CHECK(refuses([] { return Table{"no/such.csv"}; }, {"no/such.csv", "No such file"}));
  BOOST_CHECK(refuses([] { return Table{"."}; }, {"directory"}));
  BOOST_CHECK(refuses([] { return Table{""}; }, {"name is empty"}));
}

BOOST_AUTO_TEST_CASE(a_workbook_or_an_archive_gets_advice) {
  BOOST_CHECK(refuses_text("PK\x03\x04...", {".xlsx", "as CSV"}));
  BOOST_CHECK(refuses_text("\xd0\xcf\x11\xe0...", {".xls", "as CSV"}));
  BOOST_CHECK(refuses_text("\x1f\x8b...", {"gunzip"}));
  BOOST_CHECK(refuses_text("%PDF-1.7", {"PDF"}));
}

BOOST_AUTO_TEST_SUITE_END()
