#include "trace.hpp"

#include "../support/check.hpp"
#include "library/driver.hpp"
#include "model/model.hpp"

BOOST_AUTO_TEST_SUITE(traces)

void replay(const std::string& file, rules::Log (*run)(const rules::Program&), bool tracked = false) {
  const auto cases = rules::read_traces(testing::source_path("test/rules/traces/" + file), tracked);
  BOOST_CHECK_EQUAL(cases.size(), 40);
  for (const auto& trace : cases) {
    const std::string departure = trace.departure(run(trace.program));
    BOOST_CHECK_MESSAGE(departure.empty(), file << ", " << trace.title << '\n' << departure);
  }
}

BOOST_AUTO_TEST_CASE(the_model_gives_simulas_order) { replay("simula.txt", rules::model::run); }

BOOST_AUTO_TEST_CASE(the_model_gives_the_order_of_the_chains) { replay("chains.txt", rules::model::run); }

rules::Log on_library(const rules::Program& program) { return rules::library::run(program); }

BOOST_AUTO_TEST_CASE(the_library_gives_simulas_order) { replay("simula.txt", on_library); }

BOOST_AUTO_TEST_CASE(the_library_gives_the_order_of_the_chains) { replay("chains.txt", on_library); }

BOOST_AUTO_TEST_CASE(tracked_waits_give_the_same_order) { replay("chains.txt", on_library, true); }

template <unsigned Stories>
rules::Log with_stories(const rules::Program& program) {
  return rules::library::run(program, {.stories = Stories});
}

BOOST_AUTO_TEST_CASE(stories_give_the_same_order_alone_and_among_other_processes) {
  for (const auto run : {with_stories<~0U>, with_stories<0x55555555U>, with_stories<0xAAAAAAAAU>}) {
    replay("simula.txt", run);
    replay("chains.txt", run);
    replay("chains.txt", run, true);
  }
}

BOOST_AUTO_TEST_SUITE_END()
