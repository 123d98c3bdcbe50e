#pragma once

#include <atomic>
#include <string>
#include <string_view>
#include <utility>

namespace holdfast::detail {

/// The ranks of an mpirun, as a way to pass bytes. One thread at a time may use it. A rank that dies ends
/// them all.
class Cluster {
 public:
  /// Marks the span of a study, in which the other ranks wait for this one.
  class InUse {
   public:
    explicit InUse(Cluster& cluster) : cluster_{cluster} { cluster_.in_use_ = true; }
    InUse(const InUse&) = delete;
    ~InUse() { cluster_.in_use_ = false; }

   private:
    Cluster& cluster_;
  };

  virtual ~Cluster() = default;

  virtual int rank() const = 0;
  virtual int size() const = 0;
  /// How many ranks share this machine, this one included.
  virtual int neighbors() const = 0;
  virtual void send(int rank, std::string_view bytes) = 0;
  /// Waits for the next message, and gives its sender too.
  virtual std::pair<int, std::string> receive() = 0;

 protected:
  bool in_use() const noexcept { return in_use_; }

 private:
  std::atomic<bool> in_use_ = false;
};

/// The rank that a launcher gave this process, or 0. It does not start MPI.
int launched_rank() noexcept;

/// Starts MPI the first time, and ends it at exit. Null if the program runs alone. Throws `Error` if it
/// is one of several ranks that cannot reach each other, since each would then run the whole study.
Cluster* join_cluster();

}  // namespace holdfast::detail
