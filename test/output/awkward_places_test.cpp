// Outputs that a plain rename cannot replace. Other users and mounts take root, so those cases skip without
// it.
#include <sched.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <unistd.h>

#include <future>
#include <holdfast/io/results/output_file.hpp>
#include "output/replacement.hpp"

#include "../support/check.hpp"
#include "../support/scratch.hpp"

BOOST_FIXTURE_TEST_SUITE(awkward_places, testing::Scratch)
namespace hf = holdfast;
namespace fs = std::filesystem;
using boost::unit_test::precondition;
using testing::contents_of;
using testing::refuses;

constexpr uid_t nobody = 65534;

// Root may write anywhere, so it acts as another user meanwhile.
struct WithoutRoot {
  bool switched = geteuid() == 0 && seteuid(nobody) == 0;
  ~WithoutRoot() {
    if (switched && seteuid(0) != 0) std::abort();
  }
};

// The mounts are those of one thread, and end with it.
bool with_own_mounts(const std::function<void()>& action) {
  return std::async(std::launch::async,
                    [&] {
                      if (unshare(CLONE_NEWNS) != 0 ||
                          mount("none", "/", nullptr, MS_REC | MS_PRIVATE, nullptr) != 0)
                        return false;
                      action();
                      return true;
                    })
      .get();
}

boost::test_tools::assertion_result needs(bool there, const char* what) {
  if (!there) std::fprintf(stderr, "skipped: a test that needs %s\n", what);
  return there;
}
auto can_switch_user(boost::unit_test::test_unit_id) {
  return needs(WithoutRoot{}.switched, "a second user");
}
auto can_leave_root(boost::unit_test::test_unit_id) {
  return needs(geteuid() != 0 || WithoutRoot{}.switched, "a user other than root");
}
auto can_mount(boost::unit_test::test_unit_id) {
  return needs(with_own_mounts([] {}), "the right to mount");
}

auto entries_of(const std::string& folder) { return std::distance(fs::directory_iterator{folder}, {}); }

struct stat status_of(const std::string& path) {
  struct stat status{};
  BOOST_REQUIRE_EQUAL(stat(path.c_str(), &status), 0);
  return status;
}

BOOST_AUTO_TEST_CASE(a_file_in_a_closed_folder_is_written_and_a_read_only_one_refused,
                     *precondition(can_leave_root)) {
  fs::permissions(file("open", "the old text"), fs::perms{0666});
  fs::permissions(file("read-only", "old"), fs::perms{0444});
  fs::permissions(path(""), fs::perms{0555});
  {
    const WithoutRoot user;
    hf::OutputFile::check(path("open"));
    hf::write_file(path("open"), "new");
    BOOST_CHECK(refuses([&] { hf::OutputFile::check(path("absent")); }, {"Permission denied"}));
    BOOST_CHECK(refuses([&] { hf::OutputFile::check(path("read-only")); }, {"Permission denied"}));
  }
  BOOST_CHECK_EQUAL(contents_of(path("open")), "new");
  fs::permissions(path(""), fs::perms{0700});
}

BOOST_AUTO_TEST_CASE(anothers_file_stays_theirs_in_a_sticky_folder_or_an_open_one,
                     *precondition(can_switch_user)) {
  for (const int mode : {01777, 0777}) {
    fs::permissions(file("theirs", "the old text"), fs::perms{0666});
    fs::permissions(path(""), static_cast<fs::perms>(mode));
    const WithoutRoot user;
    hf::write_file(path("theirs"), "new");
    BOOST_CHECK_EQUAL(contents_of(path("theirs")), "new");
    BOOST_CHECK_EQUAL(status_of(path("theirs")).st_uid, 0U);
    BOOST_CHECK_EQUAL(entries_of(path("")), 1);
  }
}

BOOST_AUTO_TEST_CASE(root_keeps_the_owner_the_group_and_the_mode, *precondition(can_switch_user)) {
  const auto name = file("out", "old");
  BOOST_REQUIRE(chown(name.c_str(), nobody, nobody - 1) == 0 && chmod(name.c_str(), 0640) == 0);
  hf::write_file(name, "new");
  const auto status = status_of(name);
  BOOST_CHECK(status.st_uid == nobody && status.st_gid == nobody - 1 && (status.st_mode & 0777) == 0640);
}

BOOST_AUTO_TEST_CASE(a_mounted_file_is_written, *precondition(can_mount)) {
  with_own_mounts([&] {
    BOOST_REQUIRE_EQUAL(
        mount(file("outside", "the old text").c_str(), file("inside", "").c_str(), nullptr, MS_BIND, nullptr),
        0);
    hf::write_file(path("inside"), "new");
  });
  BOOST_CHECK_EQUAL(contents_of(path("outside")), "new");
  BOOST_CHECK_EQUAL(entries_of(path("")), 2);
}

BOOST_AUTO_TEST_CASE(a_full_disk_keeps_the_old_text_even_of_a_file_that_is_overwritten,
                     *precondition(can_mount)) {
  fs::create_directory(path("disk"));
  with_own_mounts([&] {
    BOOST_REQUIRE_EQUAL(mount("none", path("disk").c_str(), "tmpfs", 0, "size=256k"), 0);
    fs::create_hard_link(file("disk/out", "old"), path("disk/other"));
    for (const std::size_t size : {150'000, 300'000}) {  // room for the draft alone, and not even for that
      BOOST_CHECK(refuses([&] { hf::write_file(path("disk/out"), std::string(size, 'x')); }, {"No space"}));
      BOOST_CHECK_EQUAL(contents_of(path("disk/out")), "old");
    }
    file("disk/filler", std::string(300'000, 'x'));
    BOOST_CHECK(refuses([&] { hf::OutputFile::check(path("disk/new")); }, {"No space"}));
  });
}

// As on NFS.
BOOST_AUTO_TEST_CASE(a_draft_that_cannot_be_named_is_copied_and_still_replaces_in_one_step) {
  const hf::detail::system::File draft{path("draft"), hf::detail::system::File::Mode::log};
  fs::remove(path("draft"));
  const std::string text = std::string(3'000'000, 'x') + "end";
  draft.write(text);
  std::ifstream reader{file("out", "old")};
  fs::permissions(path("out"), fs::perms{0640});
  for (const char* name : {"out", "new"}) {
    hf::detail::put_in_place(draft, path(name));
    BOOST_CHECK(contents_of(path(name)) == text);
  }
  BOOST_CHECK_EQUAL(reader.get(), 'o');
  BOOST_CHECK(fs::status(path("out")).permissions() == fs::perms{0640});
  BOOST_CHECK_EQUAL(entries_of(path("")), 2);
}

BOOST_AUTO_TEST_SUITE_END()
