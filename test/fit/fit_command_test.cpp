#include <sys/wait.h>

#include "../input/support.hpp"

BOOST_AUTO_TEST_SUITE(fit_command, *boost::unit_test::precondition([](auto) {
                        return access(testing::build_path("examples/fit").c_str(), X_OK) == 0;
                      }))

using testing::mentions;
using testing::table::ScratchFile;

// What the program prints, followed by its exit status.
std::string run_fit(const std::string& file, const std::string& flags = "") {
  const auto command = "'" + testing::build_path("examples/fit") + "' '" + file + "' " + flags + " 2>&1";
  std::FILE* pipe = popen(command.c_str(), "r");
  std::string output(1 << 16, '\0');
  output.resize(std::fread(output.data(), 1, output.size(), pipe));
  const int status = pclose(pipe);
  return output + "exit " + std::to_string(WIFEXITED(status) ? WEXITSTATUS(status) : -1);
}

BOOST_AUTO_TEST_CASE(the_gaps_between_the_harbors_ships_are_exponential) {
  const auto file = testing::source_path("examples/data/harbor.csv");
  const auto arrivals = holdfast::Table{file}.numbers("arrival");
  const auto mean = std::to_string(arrivals.back() / static_cast<double>(arrivals.size() - 1)).substr(0, 4);
  BOOST_CHECK(mentions(run_fit(file, "--column arrival --gaps"),
                       {"= hf::Distribution::exponential(hf::mean(" + mean, "exit 0"}));
}

BOOST_AUTO_TEST_CASE(the_only_column_of_numbers_needs_no_name) {
  const ScratchFile file{"job;took\nA;0:01:00\nB;0:05:30\nC;0:02:00\nD;0:09:00\nE;0:02:30\n"};
  BOOST_CHECK(
      mentions(run_fit(file.path, "--time-unit minutes"), {"5 values of \"took\"", "mean 4 ", "exit 0"}));
}

BOOST_AUTO_TEST_CASE(it_says_when_nothing_fits) {
  std::string text;
  for (int i = 0; i < 60; ++i) text += std::to_string(1 + i % 2 * 1000 + i) + '\n';
  BOOST_CHECK(
      mentions(run_fit(ScratchFile{text}.path), {"Nothing fits", "empirical", "// rejected", "exit 0"}));
}

BOOST_AUTO_TEST_CASE(bad_flags_and_files_are_reported) {
  const ScratchFile file{"a,b\n1,2\n3,x\n"};
  BOOST_CHECK(mentions(run_fit(file.path), {"--column among \"a\", \"b\"", "exit 2"}));
  BOOST_CHECK(mentions(run_fit(file.path, "--column b"), {"line 3, column 2", "exit 2"}));
  BOOST_CHECK(mentions(run_fit(file.path, "--column a"), {file.path, "at least 5", "exit 2"}));
  BOOST_CHECK(mentions(run_fit(file.path, "--time-unit weeks"), {"one of seconds, minutes", "exit 2"}));
  BOOST_CHECK(mentions(run_fit(file.path, "--colour"), {"--help", "exit 2"}));
  BOOST_CHECK(mentions(run_fit(file.path, "--help"), {"Usage", "exit 0"}));
}

BOOST_AUTO_TEST_SUITE_END()
