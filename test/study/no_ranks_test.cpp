#include "shell.hpp"

BOOST_FIXTURE_TEST_SUITE(no_ranks, testing::ProbeShell)

BOOST_AUTO_TEST_CASE(a_build_without_mpi_refuses_to_run_as_one_of_several_ranks) {
  const auto ending = shell(R"(OMPI_COMM_WORLD_SIZE=3 OMPI_COMM_WORLD_RANK=0 "$PROBE")");
  BOOST_CHECK_EQUAL(ending.status, 2);
  BOOST_CHECK(testing::mentions(ending.err, {"-Dmpi=enabled", "--no-mpi"}));
  BOOST_CHECK_EQUAL(shell(R"(OMPI_COMM_WORLD_SIZE=3 OMPI_COMM_WORLD_RANK=1 "$PROBE" --no-mpi)").status, 0);
}

BOOST_AUTO_TEST_SUITE_END()
