#include <filesystem>
#include <sstream>
#include <vector>

#include "../support/example.hpp"

BOOST_AUTO_TEST_SUITE(every_example)

using testing::mentions;
using testing::run_example;

std::vector<std::string> example_names() {
  std::vector<std::string> names;
  for (const auto& file : std::filesystem::directory_iterator{testing::source_path("examples")}) {
    const std::string name = file.path().stem().string();
    // One that the manual does not list is a reader's own, as in the tutorial.
    static const std::string table = testing::contents_of(testing::source_path("docs/examples.md"));
    if (file.path().extension() == ".cpp" && mentions(table, {'[' + name + ']'})) names.push_back(name);
  }
  BOOST_REQUIRE_GE(names.size(), 14U);
  return names;
}

BOOST_AUTO_TEST_CASE(it_answers_help_and_refuses_an_unknown_flag) {
  for (const std::string& name : example_names()) {
    BOOST_TEST_CONTEXT(name) {
      const auto help = run_example(name, "--help");
      BOOST_CHECK_EQUAL(help.status, 0);
      BOOST_CHECK(mentions(help.out, {name}));
      const auto refusal = run_example(name, "--nonsense");
      BOOST_CHECK_EQUAL(refusal.status, 2);
      BOOST_CHECK(refusal.out.empty() && !refusal.err.empty());
    }
  }
}

BOOST_AUTO_TEST_CASE(with_no_flags_it_runs_without_a_warning) {
  for (const std::string& name : example_names()) {
    if (name == "fit") continue;       // needs a file
    if (name == "epidemic") continue;  // a million people take minutes under a sanitizer
    const auto printed = run_example(name);
    BOOST_CHECK_MESSAGE(printed.status == 0 && !printed.out.empty() && !mentions(printed.out, {"WARNING"}),
                        name << ": " << printed.out << printed.err);
  }
}

// Such a command is a line "//   NAME FLAGS", which may end in two spaces and a note.
BOOST_AUTO_TEST_CASE(the_commands_at_the_top_of_its_source_work, *boost::unit_test::label("slow")) {
  int tried = 0;
  for (const std::string& name : example_names()) {
    std::istringstream source{testing::contents_of(testing::source_path("examples/" + name + ".cpp"))};
    const std::string start = "//   " + name + ' ';
    for (std::string line; std::getline(source, line);) {
      if (!line.starts_with(start)) continue;
      std::string flags = line.substr(start.size(), line.find("  ", start.size()) - start.size());
      const std::string folder = "examples/data/";
      if (const auto at = flags.find(folder); at != std::string::npos) {
        flags.replace(at, folder.size(), testing::example_data(""));
      }
      const auto printed = run_example(name, flags);
      BOOST_CHECK_MESSAGE(printed.status == (mentions(line, {"deadlock"}) ? 1 : 0),
                          line << ": " << printed.err);
      ++tried;
    }
  }
  BOOST_CHECK_GE(tried, 20);
}

// Pollaczek and Khinchine, at a load of 0.8.
BOOST_AUTO_TEST_CASE(mm1_agrees_with_theory) {
  const auto queue = testing::example_results("mm1", "--replications 100");
  BOOST_CHECK(testing::agrees_with(queue["server.wait"], 3.2, 0.03));
  BOOST_CHECK(testing::agrees_with(queue["server.utilization"], 0.8));
}

BOOST_AUTO_TEST_SUITE_END()
