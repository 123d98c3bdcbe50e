#include <holdfast/processes/servers.hpp>

#include <holdfast/processes/checks.hpp>

namespace holdfast {

void Server::body() {
  for (;;) {
    while (!customer_) passivate();
    const Claim post = std::move(post_);
    serve(*std::exchange(customer_, nullptr));
    served_ += 1;
    after_service();
  }
}

ServerPool::ServerPool(Simulation& sim, const std::string& name, int servers, std::size_t queue_limit)
    : posts_{sim, name, 0, {.queue_limit = queue_limit, .variable = true}},
      time_in_system_{sim, name + ".time_in_system", Dimension::time} {
  check_at_least(name, "the number of servers", servers, 0);
  for (int count = 0; count < servers; ++count) add<Server>();
}

Verdict Customer::visit() {
  const double arrived = now();
  auto post = pool_.posts_.acquire(within(patience_));
  if (!post) return post.verdict();

  const Ref<Server> server = pool_.servers_[static_cast<std::size_t>(post->unit() - 1)];
  const std::uint64_t before = server->served();
  post->hand_to(server);
  server->post_ = std::move(*post);
  server->customer_ = this;
  activate(server);
  wait_until(tracked, described("the end of its service",
                                [&] { return server->served() != before || server->terminated(); }));
  if (server->served() == before)
    throw Error{server->name() + " ended in mid-service; a pool's servers must live on"};
  pool_.time_in_system_.add(now() - arrived);
  return Verdict::granted;
}

}  // namespace holdfast
