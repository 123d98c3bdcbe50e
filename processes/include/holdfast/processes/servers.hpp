#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <holdfast/kernel/simulation.hpp>
#include <holdfast/processes/timing.hpp>
#include <holdfast/sync/measures.hpp>
#include <holdfast/sync/resource.hpp>
#include <holdfast/sync/state.hpp>
#include <limits>
#include <string>
#include <utility>
#include <vector>

// Servers that are processes, for a service with a story of its own. Where a service only takes time, a
// `Resource` is simpler and faster.
namespace holdfast {

class ServerPool;

/// Visits a pool of servers once. Override `body` for a longer story, and call `visit` in it.
class Customer : public Process {
 public:
  /// It gives up if its service has not begun within `patience`.
  Customer(ServerPool& pool, double service_time, double patience = std::numeric_limits<double>::infinity())
      : pool_{pool}, service_time_{service_time}, patience_{patience} {}

  /// As it was given.
  double service_time() const noexcept { return service_time_; }

 protected:
  void body() override { visit(); }

  /// Queues by its priority, and blocks until a server has finished with it; or balks, or gives up. If it is
  /// interrupted in service, the server finishes without it. Throws `Error` if the server has ended.
  Verdict visit();

 private:
  ServerPool& pool_;
  double service_time_;
  double patience_;
};

/// Is passive until a customer wakes it, serves that customer, and so on. Made by `ServerPool::add`.
class Server : public Process {
 public:
  Server() : served_{simulation()}, finished_{simulation()} {}

  /// How many services it has finished since it was made.
  std::uint64_t served() const { return served_.get(); }

 protected:
  /// The service. It may do all that a process can.
  virtual void serve(Customer& customer) { hold(customer.service_time()); }
  /// What follows when the customer has left, such as cleaning up. The server is still busy meanwhile.
  virtual void after_service() {}

  /// As any `hold`, but it stands still while the server is displaced by a failure, a shift or a more urgent
  /// customer. Other blocking calls go on meanwhile, and the run then warns.
  static void hold(double duration);

 private:
  friend class Customer;
  friend class ServerPool;

  void body() final;
  void regain_post();

  Ref<Customer> customer_;
  Claim post_;
  bool busy_ = false;
  bool warned_ = false;
  double held_post_at_ = 0;  // when its latest hold ended
  // While a server's story stands still, another process runs its `serve` for the customer that has its post.
  Ref<Server> stand_in_;
  Server* principal_ = this;
  State<std::uint64_t> served_;    // with those of its stand-ins
  State<std::uint64_t> finished_;  // by this process
};

/// What a `ServerPool` may take last.
struct ServerPoolOptions {
  std::size_t queue_limit = unlimited;  ///< how many customers can wait
  bool preempt = false;  ///< a customer displaces one of lower priority, and lends its server its priority
};

/// Servers with one queue. Of the idle servers, the one that was added first takes the next customer. It has
/// the figures of a resource of its name, and NAME.time_in_system of those that were served.
class ServerPool {
 public:
  /// Starts with `servers` of the plain class `Server`. Throws `Error` if that is negative.
  ServerPool(Simulation& sim, const std::string& name, int servers, std::size_t queue_limit = unlimited);
  /// Likewise, with options.
  ServerPool(Simulation& sim, const std::string& name, int servers, const ServerPoolOptions& options);
  template <std::floating_point F>
  ServerPool(Simulation&, std::string, F, std::size_t = 0) = delete;  // Servers are whole: give an int.

  /// Adds a server of class `T`, made from `arguments`. That may be done during a run.
  template <class T = Server, class... Arguments>
  Ref<T> add(Arguments&&... arguments) {
    Ref<T> server = posts_.simulation().create<T>(std::forward<Arguments>(arguments)...);
    enlist(server);
    return server;
  }

  /// In the order in which they were added.
  const std::vector<Ref<Server>>& servers() const noexcept { return servers_; }
  /// The servers as units: how many are in use, their utilization, and the queue.
  const Resource& resource() const noexcept { return posts_; }
  /// Likewise, to give them shifts, a roster or breakdowns.
  Resource& resource() noexcept { return posts_; }
  /// From arrival to the end of service, of those that were served.
  const Tally& time_in_system() const noexcept { return time_in_system_; }

 private:
  friend class Customer;

  void enlist(const Ref<Server>& server);
  Ref<Server> server_for(int post);

  Resource posts_;  // until a server is displaced, unit n stands for the n-th
  Tally time_in_system_;
  std::vector<Ref<Server>> servers_;
  bool preempt_;
};

}  // namespace holdfast
