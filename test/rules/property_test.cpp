// Random programs must do the same on the library as on the plain model of its rules.

#include <cstdlib>
#include <set>

#include "../support/check.hpp"
#include "library/driver.hpp"
#include "model/model.hpp"
#include "random_program.hpp"

BOOST_AUTO_TEST_SUITE(property)

using rules::Family;

/// For a longer search than the usual one, set HOLDFAST_PROGRAMS to the number of programs of each family.
std::uint32_t program_count() {
  const char* count = std::getenv("HOLDFAST_PROGRAMS");
  return count != nullptr ? std::stoul(count) : 2000;
}

/// `sights` are parts of lines that some run must log, which shows that the programs reach that case.
void check_agreement(const Family& family, std::set<std::string_view> sights) {
  for (std::uint32_t seed = 0; seed < program_count(); ++seed) {
    const rules::library::Options options{.audited = seed % 5 == 1,
                                          .observed = seed % 5 == 2,
                                          .paused = seed % 5 == 3,
                                          .stories = seed % 2 * seed * 2654435761U};
    const auto departure = [&](const rules::Program& program) {
      const rules::Log expected = rules::model::run(program);
      for (const std::string& line : expected) {
        std::erase_if(sights, [&](std::string_view sight) { return line.find(sight) != std::string::npos; });
      }
      return rules::difference(expected, rules::library::run(program, options));
    };
    const rules::Program program = rules::random_program(family, seed);
    if (departure(program).empty()) continue;
    const auto least =
        rules::shrink(program, [&](const auto& smaller) { return !departure(smaller).empty(); });
    BOOST_FAIL("seed " << seed << ", shrunk to\n" << rules::to_text(least) << departure(least));
  }
  BOOST_CHECK_MESSAGE(sights.empty(),
                      "no program logged \"" << (sights.empty() ? "" : *sights.begin()) << '"');
}

Family with(Family family, const Family& more) {
  family.declarations = more.declarations;
  family.anywhere.insert(family.anywhere.end(), more.anywhere.begin(), more.anywhere.end());
  family.in_processes.insert(family.in_processes.end(), more.in_processes.begin(), more.in_processes.end());
  return family;
}

Family activation() {
  return {"",
          {"{re|}activate P", "{re|}activate P {delay D|delay D|at T} {prior|}",
           "{re|}activate P {before|after} P", "reactivate P {before|after} P", "cancel P", "spawn P N",
           "set_priority P N", "schedule E N {delay D|delay D|at T} {prior|}",
           "schedule E N {before|after} P", "unschedule E", "look"},
          {"hold 0", "hold {D|D|at T|-1}", "passivate {within D|}"}};
}

BOOST_AUTO_TEST_CASE(activation_priorities_and_events) {
  check_agreement(activation(), {"error", "expired"});
}

BOOST_AUTO_TEST_CASE(conditions_lists_interrupts_and_kills) {
  const Family waiting{
      "value v0; value v1; list l0",
      {"set v{0|1} {0|1}", "set v0 {0|1|2}", "interrupt P", "interrupt P; interrupt P", "{kill P|stop|look}",
       "call l0 {out|}", "remove l0 P"},
      {"until v{0|1} {0|1} {tracked|} {within D|}", "until v0 {1|2} {tracked|} within D",
       "until_clock T {tracked|} {within D|}", "until_idle P {tracked|} {within D|}",
       "until_size l0 {0|1|2} {tracked|} {within D|}", "join P {within D|}", "wait l0 {within D|}"}};
  check_agreement(with(activation(), waiting),
                  {"with 0 left", "with 2 left", "interrupted by e", "*", "granted"});
}

/// What may happen to processes while they queue.
Family disturbances() {
  return {"",
          {"{set_priority P N|set_priority P N|spawn P N}", "{interrupt P|interrupt P|kill P}", "look",
           "{activate P|reactivate P delay D|cancel P|schedule E N delay D}"},
          {"hold 0"}};
}

Family queueing(std::string_view declarations) {
  return with(disturbances(),
              {declarations,
               {"{take_down r{0|1} 1|restore r{0|1} 1}"},
               {"acquire r0 {1|2} D {within D|}; hold D; release r0",
                "acquire r{0|1} {1|1|2|3} D {within D|}", "use r0 {1|1|2} D {within D|}",
                "release r0; release r1", "try_acquire r0", "until_available r0 {1|2} {tracked|} within D"}});
}

BOOST_AUTO_TEST_CASE(resources_taken_singly_and_together) {
  const std::vector<std::string_view> together{
      "acquire_{all|any} r0 {1|2} r1 {1|2} D {within D|}; hold D; release r0; release r1",
      "acquire_{all|any} r1 {1|2} r0 1 D within D"};
  for (const char* declarations :
       {"resource r0 {2|3} {|1|2} {|first_fit}; resource r1 {2|3} {|0|2} {|first_fit}",
        "resource r0 {2|3} {|2} lifo; resource r1 2 {|1} lifo",
        "resource r0 {2|3} {|2} by_key; resource r1 2 {|1} by_key"}) {
    check_agreement(with(queueing(declarations), {declarations, {}, together}),
                    {"balked", "has 2 3", "expired"});
  }
}

BOOST_AUTO_TEST_CASE(preemption_and_changing_capacity) {
  const Family preemption{
      "resource r0 {1|2|3} {||2} {||lifo|by_key|first_fit} variable; resource r1 {1|2} variable",
      {"set_capacity r{0|0|1} {0|1|2|3} {displace|}", "take_down r0 1 displace; restore r0 1",
       "take_down r0 1 displace", "{cancel P|activate P delay D}"},
      {"acquire r0 {1|2} D preempt {within D|}; hold D; release r0", "acquire r0 {1|2|3} D preempt within D",
       "use r0 {1|2} {D|3} {preempt|} {||restart|tell} {within D|}", "use r0 1 4 {preempt|}"}};
  check_agreement(with(queueing(""), preemption), {"preemption from r0 with 1", "preemption from r1"});
}

BOOST_AUTO_TEST_CASE(stores_and_levels) {
  const Family stocks{"store s0 {1|2|9} {ordered|}; level t0 {3|5} {0|2}",
                      {"try_put s0 T", "try_get s0 {odd|even|}", "try_{put|get} t0 {1|2}"},
                      {"put s0 T {within D|}", "put s0 T; put s0 T; put s0 T", "get s0 {within D|}",
                       "get s0 {odd|even|} {within D|}", "get s0 {odd|even} within 3",
                       "put t0 {1|2|3} {within D|}", "get t0 {1|2|3} {within D|}"}};
  check_agreement(with(disturbances(), stocks), {"got 7", "refused", "expired"});
}

BOOST_AUTO_TEST_CASE(signals_and_meetings) {
  const Family gates{"signal g0 {one_shot||}; {gather|assembly|match} m0 {1|2|3|3}",
                     {"fire g0"},
                     {"wait g0 {within D|}", "wait_{any|all} g0 P T {within D|}",
                      "meet m0 {0|1} {left|right} {within D|}", "meet m0 0 {left|right} within D"}};
  check_agreement(with(disturbances(), gates), {"saw 0", "saw 1", "saw 2", "absorbed", "complete", "met p"});
}

BOOST_AUTO_TEST_CASE(rendezvous) {
  const Family pairing{"rendezvous z0",
                       {},
                       {"wait z0 {within D|}", "wait z0 within 3", "coopt z0 {odd|even|} {within D|}",
                        "coopt z0 {odd|even|} within D; hold D; release z0", "release z0"}};
  check_agreement(with(disturbances(), pairing), {"got p", "expired"});
}

BOOST_AUTO_TEST_SUITE_END()
