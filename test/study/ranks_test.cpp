#include "shell.hpp"

BOOST_FIXTURE_TEST_SUITE(ranks, testing::ProbeShell)
using testing::mentions;

// Shared memory between the ranks, and loopback for their start. Open MPI does not free all that it
// allocates.
const std::string mpirun =
    "ASAN_OPTIONS=detect_leaks=0 mpirun --allow-run-as-root --oversubscribe --timeout 120 --host localhost:3 "
    "--mca plm isolated --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo --mca "
    "odls_base_sigkill_timeout 0 ";

BOOST_AUTO_TEST_CASE(three_ranks_give_the_json_of_one_thread) {
  const std::string flags = "--docks 1,2 --precision 0.03 --histograms --series 5 --json -";
  const auto alone = probe(flags + " --jobs 1 --csv alone.csv");
  const auto shared =
      shell(mpirun + "-np 3 \"$PROBE\" --jobs 2 --checkpoint saved --csv shared.csv " + flags);
  BOOST_REQUIRE_MESSAGE(shared.status == 0, shared.err);
  BOOST_CHECK(shared.out == alone.out);
  BOOST_CHECK(testing::contents_of(path("shared.csv")) == testing::contents_of(path("alone.csv")));
  BOOST_CHECK(shell("PROBE_THROW=9 \"$PROBE\" --checkpoint saved " + flags).out == alone.out);
}

BOOST_AUTO_TEST_CASE(a_decision_is_the_same_on_three_ranks) {
  const std::string flags =
      "--docks 1..4 --mean-gap 20..40 --until 300 --minimize 'docks + dock.wait' --budget 200 --json -";
  const auto shared = shell(mpirun + "-np 3 \"$PROBE\" --jobs 2 " + flags);
  BOOST_REQUIRE_MESSAGE(shared.status == 0 && mentions(shared.out, {"\"decision\""}), shared.err);
  BOOST_CHECK(shared.out == probe(flags + " --jobs 1").out);
}

BOOST_AUTO_TEST_CASE(three_ranks_give_the_entity_log_of_one_thread) {
  const std::string flags = "--docks 1,2 --until 20000 --warmup 1000 --replications 12 ";
  BOOST_CHECK_EQUAL(probe(flags + "--jobs 1 --log alone.csv").status, 0);
  const auto shared = shell(mpirun + "-np 3 \"$PROBE\" " + flags + "--jobs 1 --log shared.csv");
  BOOST_REQUIRE_MESSAGE(shared.status == 0, shared.err);
  const std::string log = testing::contents_of(path("alone.csv"));
  BOOST_CHECK(mentions(log, {"docks=2,12,"}) && log == testing::contents_of(path("shared.csv")));
}

BOOST_AUTO_TEST_CASE(every_rank_works_and_a_failure_on_any_is_reported) {
  const auto ending =
      shell("PROBE_RANKS=1 PROBE_THROW=200 " + mpirun + "-np 3 \"$PROBE\" --replications 400");
  BOOST_CHECK_EQUAL(ending.status, 1);
  BOOST_CHECK(mentions(
      ending.out, {"399 replications", "Rank 0 took", "Rank 1 took", "Rank 2 took", "--replication 200"}));
}

BOOST_AUTO_TEST_CASE(trouble_on_one_rank_ends_them_all_with_its_cause) {
  const auto two = [&](const std::string& first, const std::string& second) {
    const auto ending = shell(mpirun + "-np 1 \"$PROBE\" " + first + " : -np 1 \"$PROBE\" " + second);
    BOOST_CHECK(ending.status == 1 || ending.status == 2);
    return ending.err;
  };
  BOOST_CHECK(mentions(two("--seed 1", "--seed 2"), {"rank 1: its study differs"}));
  BOOST_CHECK(mentions(two("", "--data none.csv"), {"rank 1: --data", "none.csv"}));
  BOOST_CHECK(mentions(two("--json no/a.json", ""), {"cannot write no/a.json"}));
}

BOOST_AUTO_TEST_CASE(a_model_that_calls_exit_on_one_rank_ends_them_all) {
  const auto ending =
      shell("PROBE_EXIT=1 PROBE_RANKS=1 " + mpirun + "-np 2 \"$PROBE\" --replications 9999 --jobs 1");
  BOOST_CHECK_EQUAL(ending.status, 7);
}

BOOST_AUTO_TEST_CASE(ranks_serve_one_request_after_another_as_one_process_does) {
  const auto alone = shell(R"(PROBE_SEARCH=1 "$PROBE")");
  const auto shared = shell("PROBE_SEARCH=1 PROBE_RANKS=1 " + mpirun + "-np 3 \"$PROBE\"");
  BOOST_REQUIRE_MESSAGE(shared.status == 0, shared.err);
  BOOST_CHECK(mentions(shared.out, {"x = 30"}));
  BOOST_CHECK(shared.out == alone.out);
  BOOST_CHECK(mentions(shared.err, {"rank 0", "rank 1", "rank 2"}));
}

BOOST_AUTO_TEST_CASE(without_mpi_each_rank_runs_studies_of_its_own) {
  file(
      "script",
      R"(for n in 1 2; do "$1" --no-mpi --seed $n$OMPI_COMM_WORLD_RANK --json $n$OMPI_COMM_WORLD_RANK || exit; done)");
  const auto ending = shell(mpirun + "-np 2 sh script \"$PROBE\"");
  BOOST_REQUIRE_MESSAGE(ending.status == 0, ending.err);
  for (const std::string seed : {"10", "11", "20", "21"})
    BOOST_CHECK(testing::contents_of(path(seed)) == probe("--json - --seed " + seed).out);
}

// As under a launcher that this MPI does not know.
BOOST_AUTO_TEST_CASE(ranks_that_cannot_find_each_other_refuse_to_run) {
  const auto ending = shell(
      "ASAN_OPTIONS=detect_leaks=0 OMPI_MCA_ess_singleton_isolated=1 OMPI_MCA_pml=ob1 OMPI_MCA_btl=self "
      "PMI_RANK=0 PMI_SIZE=3 \"$PROBE\"");
  BOOST_CHECK_EQUAL(ending.status, 2);
  BOOST_CHECK(mentions(ending.err, {"MPI finds no others", "--no-mpi"}));
}

BOOST_AUTO_TEST_CASE(the_library_call_gives_every_rank_the_estimates) {
  const auto ending = shell("PROBE_LIBRARY=1 " + mpirun + "-np 3 \"$PROBE\"");
  BOOST_CHECK(mentions(ending.out, {"rank 0 has n = 50", "rank 1 has n = 50", "rank 2 has n = 50"}));
}

BOOST_AUTO_TEST_SUITE_END()
