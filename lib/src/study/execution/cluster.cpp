#include "study/execution/cluster.hpp"
#include <cstdlib>
#include <holdfast/base/error.hpp>

#ifdef HOLDFAST_MPI
#include <mpi.h>

#include <chrono>
#include <climits>
#include <thread>
#endif

namespace holdfast {
namespace {

// What Open MPI's mpirun, a launcher on PMIx (srun --mpi=pmix) and one on PMI (MPICH) each set; null under
// none.
const char* launcher_rank() noexcept {
  for (const char* name : {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"}) {
    if (const char* rank = std::getenv(name)) return rank;
  }
  return nullptr;
}

bool launched_among_others() noexcept {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
    const char* size = std::getenv(name);
    if (size != nullptr && std::strtol(size, nullptr, 10) > 1) return true;
  }
  return detail::launched_rank() > 0;
}

}  // namespace

int detail::launched_rank() noexcept {
  const char* rank = launcher_rank();
  return rank == nullptr ? 0 : static_cast<int>(std::strtol(rank, nullptr, 10));
}

#ifndef HOLDFAST_MPI

detail::Cluster* detail::join_cluster() {
  if (!launched_among_others()) return nullptr;
  throw Error{
      "this Holdfast was built without MPI, so every rank would run the whole study; build it with "
      "-Dmpi=enabled, or add --no-mpi if each rank is to run a study of its own"};
}

#else

namespace {

bool mpi_has_ended() {
  int ended = 0;
  MPI_Finalized(&ended);
  return ended != 0;
}

// Errors are left to MPI's fatal handler, which reports them and ends every rank.
class MpiCluster final : public detail::Cluster {
 public:
  MpiCluster() {
    int started = 0;
    MPI_Initialized(&started);
    ours_ = started == 0;
    int threads = MPI_THREAD_SINGLE;
    if (ours_) {
      MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &threads);
    } else {
      MPI_Query_thread(&threads);
    }
    if (threads < MPI_THREAD_SERIALIZED) throw Error{"a study needs MPI with MPI_THREAD_SERIALIZED or above"};

    MPI_Comm_dup(MPI_COMM_WORLD, &ranks_);                  // keeps our messages apart from the program's own
    MPI_Comm_set_errhandler(ranks_, MPI_ERRORS_ARE_FATAL);  // or it has the one that the program chose
    MPI_Comm_rank(ranks_, &rank_);
    MPI_Comm_size(ranks_, &size_);
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(ranks_, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &neighbors_);
    MPI_Comm_free(&machine);
  }

  // MPI_Finalize waits for every rank. If a model calls exit, they wait for this one instead, for ever; when
  // it leaves without a word, the launcher ends them.
  ~MpiCluster() override {
    if (ours_ && !in_use() && !mpi_has_ended()) MPI_Finalize();
  }

  int rank() const override { return rank_; }
  int size() const override { return size_; }
  int neighbors() const override { return neighbors_; }

  void send(int rank, std::string_view bytes) override {
    if (bytes.size() > INT_MAX)
      throw Error{"a message between ranks is over 2 GB; ask for fewer series or metrics"};
    MPI_Send(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, rank, 0, ranks_);
  }

  // A blocking receive spins in Open MPI, and would take a core from the replications.
  std::pair<int, std::string> receive() override {
    constexpr int probes_between_naps = 16;
    MPI_Status status;
    for (int found = 0, probes = 0; found == 0;) {
      if (++probes % probes_between_naps == 0) std::this_thread::sleep_for(std::chrono::microseconds{250});
      probes %= probes_between_naps;
      MPI_Iprobe(MPI_ANY_SOURCE, 0, ranks_, &found, &status);
    }
    int length = 0;
    MPI_Get_count(&status, MPI_BYTE, &length);
    std::string bytes(static_cast<std::size_t>(length), '\0');
    MPI_Recv(bytes.data(), length, MPI_BYTE, status.MPI_SOURCE, 0, ranks_, MPI_STATUS_IGNORE);
    return {status.MPI_SOURCE, std::move(bytes)};
  }

 private:
  MPI_Comm ranks_ = MPI_COMM_NULL;
  int rank_ = 0;
  int size_ = 1;
  int neighbors_ = 1;
  bool ours_ = false;
};

}  // namespace

detail::Cluster* detail::join_cluster() {
  if (launcher_rank() == nullptr) return nullptr;  // alone, MPI would only be slow to start
  if (mpi_has_ended()) throw Error{"the program has ended MPI; run its studies before MPI_Finalize"};
  static MpiCluster cluster;
  if (cluster.size() > 1) return &cluster;
  if (!launched_among_others()) return nullptr;
  throw Error{
      "this is one of several ranks, but MPI finds no others, so each would run the whole study; start it "
      "with the mpirun of the MPI that it was built with, or add --no-mpi if each is to run a study of its "
      "own"};
}

#endif

}  // namespace holdfast
