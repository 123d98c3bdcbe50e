#include "../shell.hpp"
#include "shop_study.hpp"

BOOST_FIXTURE_TEST_SUITE(deciding_programs, testing::ProbeShell)
namespace hf = holdfast;
using testing::mentions;

namespace {

const std::string search_flags =
    "--docks 1..4 --room 0..40 --mean-gap 30..32 --until 300 --minimize '10*docks + room' --require "
    "'turned_away <= 5%' --budget 400";

}  // namespace

BOOST_AUTO_TEST_CASE(a_misspelled_metric_is_refused_as_a_bad_flag_is) {
  const auto ending = probe("--docks 1..3 --minimize dock.wiat");
  BOOST_TEST((ending.status == 2 && ending.out.empty()));
  BOOST_TEST(mentions(ending.err, {"--minimize", "did you mean dock.wait?"}));
}

BOOST_AUTO_TEST_CASE(an_interrupt_gives_the_best_so_far_and_a_checkpoint_goes_on) {
  const auto whole = probe(search_flags + " --json -");
  BOOST_REQUIRE_MESSAGE(whole.status == 0, whole.err);
  // The first ends the search in a run that never returns, and the second ends the comparison.
  for (const std::string mishap : {"PROBE_INTERRUPT=5000002", "PROBE_SIGINT=4"}) {
    const auto cut = shell(fmt::format("{} \"$PROBE\" --jobs 1 --checkpoint saved {}", mishap, search_flags));
    BOOST_TEST(cut.status == 130);
    BOOST_TEST(mentions(cut.out, {"Decision", "docks=", "Not sure", "INTERRUPTED"}));
  }
  BOOST_TEST(probe(search_flags + " --checkpoint saved --json -").out == whole.out);
}

BOOST_AUTO_TEST_CASE(the_new_flags_give_way_to_parameters) {
  testing::ShopStudy shop;
  shop.study.parameter("budget", 1);
  shop.study.parameter("sensitivity", 0.5);
  const std::string json = path("shop.json");
  const std::vector words{"shop",       "--budget",       "7",      "--sensitivity", "0.9", "--desks", "1..3",
                          "--maximize", "budget - desks", "--json", json.c_str()};
  BOOST_TEST(shop.study.main(static_cast<int>(words.size()), words.data(), shop) == 0);
  BOOST_TEST(*hf::from_json(testing::contents_of(json)).decision->finalists.at(0).objective.mean == 6);
}

BOOST_AUTO_TEST_SUITE_END()
