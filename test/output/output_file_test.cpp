#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <holdfast/io/results/output_file.hpp>
#include <vector>

#include "../support/check.hpp"
#include "../support/scratch.hpp"

BOOST_FIXTURE_TEST_SUITE(output_file, testing::Scratch)
namespace hf = holdfast;
namespace fs = std::filesystem;
using testing::contents_of;
using testing::refuses;

BOOST_AUTO_TEST_CASE(the_old_file_stays_until_the_commit) {
  const auto name = file("out", "old");
  hf::OutputFile output{name};
  output.write(std::string(200'000, 'x'));
  BOOST_CHECK_EQUAL(contents_of(name), "old");
  output.commit();
  BOOST_CHECK_EQUAL(contents_of(name).size(), 200'000U);
  BOOST_CHECK(refuses([&] { output.write("more"); }, {"closed"}));
}

BOOST_AUTO_TEST_CASE(a_write_that_runs_out_of_room_keeps_the_old_file_and_leaves_no_other) {
  const auto name = file("out", "old");
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit small{100, before.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  const auto refused = refuses([&] { hf::write_file(name, std::string(1000, 'x')); }, {name, "too large"});
  setrlimit(RLIMIT_FSIZE, &before);
  std::signal(SIGXFSZ, handler);
  BOOST_CHECK(refused);
  BOOST_CHECK_EQUAL(contents_of(name), "old");
  BOOST_CHECK_EQUAL(std::distance(fs::directory_iterator{path("")}, {}), 1);
}

BOOST_AUTO_TEST_CASE(a_pipe_is_written_to_and_not_replaced) {
  const auto name = path("pipe");
  BOOST_REQUIRE_EQUAL(mkfifo(name.c_str(), 0600), 0);
  const int reader = open(name.c_str(), O_RDONLY | O_NONBLOCK);
  hf::write_file(name, "x");
  char byte = 0;
  BOOST_CHECK_EQUAL(read(reader, &byte, 1), 1);
  BOOST_CHECK(fs::is_fifo(name));
  close(reader);
}

BOOST_AUTO_TEST_CASE(a_link_and_the_permissions_are_kept) {
  const auto target = file("target", "old");
  const auto private_file = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(target, private_file);
  fs::create_symlink("target", path("link"));
  hf::write_file(path("link"), "new");
  BOOST_CHECK(fs::is_symlink(path("link")));
  BOOST_CHECK_EQUAL(contents_of(target), "new");
  BOOST_CHECK(fs::status(target).permissions() == private_file);
}

BOOST_AUTO_TEST_CASE(nothing_has_a_name_before_the_commit) {
  hf::OutputFile output{path("out")};
  output.write(std::string(200'000, 'x'));
  BOOST_CHECK(fs::is_empty(path("")));
}

BOOST_AUTO_TEST_CASE(a_reader_of_the_old_file_sees_none_of_the_new) {
  std::ifstream reader{file("out", "old")};
  hf::write_file(path("out"), "new");
  BOOST_CHECK_EQUAL(reader.get(), 'o');
}

BOOST_AUTO_TEST_CASE(every_name_of_a_file_has_the_new_text) {
  fs::create_hard_link(file("one", "the old, longer text"), path("other"));
  hf::write_file(path("one"), "new");
  BOOST_CHECK_EQUAL(contents_of(path("other")), "new");
  BOOST_CHECK(fs::equivalent(path("one"), path("other")));
}

BOOST_AUTO_TEST_CASE(any_name_of_a_descriptor_writes_where_it_stands) {
  const int descriptor = open(path("log").c_str(), O_WRONLY | O_CREAT, 0600);
  const auto number = std::to_string(descriptor);
  fs::create_symlink("/dev/fd/" + number, path("link"));
  fs::create_directory_symlink("/proc/self/fd", path("folder"));
  const std::vector<std::string> names{"/dev/fd/" + number,
                                       "/dev/./fd//" + number,
                                       "/proc/thread-self/fd/" + number,
                                       "/proc/" + std::to_string(getpid()) + "/fd/" + number,
                                       path("link"),
                                       path("folder/" + number)};
  for (const auto& name : names) {
    hf::write_file(name, "a");
    BOOST_CHECK_EQUAL(write(descriptor, "b", 1), 1);
  }
  BOOST_CHECK_EQUAL(contents_of(path("log")), "abababababab");
  close(descriptor);
  BOOST_CHECK(refuses([&] { hf::OutputFile::check(names[0]); }, {"Bad file descriptor"}));
}

BOOST_AUTO_TEST_CASE(a_path_that_cannot_be_written_is_found_early) {
  BOOST_CHECK(refuses([&] { hf::OutputFile::check(path("no/out")); }, {"no/out", "No such file"}));
  BOOST_CHECK(refuses([&] { hf::OutputFile::check(path("")); }, {"directory"}));
  hf::OutputFile::check(path("out"));
  BOOST_CHECK(fs::is_empty(path("")));
}

BOOST_AUTO_TEST_SUITE_END()
