#include <holdfast/processes/servers.hpp>

#include <fmt/format.h>
#include <algorithm>
#include <holdfast/base/error.hpp>
#include <holdfast/processes/checks.hpp>

namespace holdfast {

void Server::hold(double duration) {
  auto* server = dynamic_cast<Server*>(current().get());
  if (server == nullptr) return holdfast::hold(duration);
  server->regain_post();
  server->post_.work(duration);
  server->held_post_at_ = server->now();
}

/// A post that was lost just as a hold ended has cost the service nothing so far.
void Server::regain_post() {
  if (post_.held() || now() == held_post_at_) return;
  if (!std::exchange(principal_->warned_, true)) {
    simulation().warn(
        "it was displaced outside its own hold, so that part of the service went on regardless; for work "
        "that "
        "must stand still, call hold and not hf::hold");
  }
  post_.work(0);
}

void Server::body() {
  for (;;) {
    while (!customer_) passivate();
    principal_->serve(*std::exchange(customer_, nullptr));
    regain_post();
    principal_->served_ += 1;
    finished_ += 1;
    principal_->after_service();
    busy_ = false;
    post_.release();
  }
}

ServerPool::ServerPool(Simulation& sim, const std::string& name, int servers, std::size_t queue_limit)
    : ServerPool{sim, name, servers, ServerPoolOptions{.queue_limit = queue_limit}} {}

ServerPool::ServerPool(Simulation& sim, const std::string& name, int servers,
                       const ServerPoolOptions& options)
    : posts_{sim, name, 0, {.queue_limit = options.queue_limit, .variable = true}},
      time_in_system_{sim, name + ".time_in_system", Dimension::time},
      preempt_{options.preempt} {
  check_at_least(name, "the number of servers", servers, 0);
  for (int count = 0; count < servers; ++count) add<Server>();
}

/// A new server goes on duty at once, unless a shift keeps others off duty.
void ServerPool::enlist(const Ref<Server>& server) {
  servers_.push_back(server);
  const int count = static_cast<int>(servers_.size());
  if (count <= posts_.installed()) return;
  posts_.capacity() == posts_.installed() ? posts_.set_capacity(count) : posts_.set_installed(count);
}

/// An idle server if there is one, and otherwise a stand-in for one that is displaced.
Ref<Server> ServerPool::server_for(int post) {
  if (std::cmp_greater(posts_.installed(), servers_.size())) {
    throw Error{fmt::format("{} has a shift of {} but {} servers; add servers, or make the shift smaller",
                            posts_.name(), posts_.installed(), servers_.size())};
  }
  const auto any_of_its_processes = [](const Ref<Server>& server, auto test) {
    Ref<Server> each = server;
    while (each && !test(*each)) each = each->stand_in_;
    return static_cast<bool>(each);
  };
  const auto is_idle = [&](const Ref<Server>& server) {
    return !any_of_its_processes(server, [](const Server& each) { return each.busy_; });
  };
  const auto is_displaced = [&](const Ref<Server>& server) {
    return !any_of_its_processes(server, [](const Server& each) { return each.post_.held(); });
  };
  if (const auto& own = servers_.at(static_cast<std::size_t>(post - 1)); is_idle(own)) return own;
  if (const auto idle = std::ranges::find_if(servers_, is_idle); idle != servers_.end()) return *idle;

  // There are no more posts than servers, and the caller has one, so some server has none.
  const Ref<Server> principal = *std::ranges::find_if(servers_, is_displaced);
  Ref<Server> free = principal;
  for (; free->busy_ && !free->terminated(); free = free->stand_in_) {
    if (free->stand_in_) continue;
    const std::string name = "stand-in for " + principal->name();
    free->stand_in_ = posts_.simulation().create<Server>({.name = name, .priority = principal->priority()});
    free->stand_in_->principal_ = principal.get();
  }
  return free;
}

Verdict Customer::visit() {
  Stay stay{pool_.time_in_system_};
  auto post = pool_.posts_.acquire({.preempt = pool_.preempt_, .quiet = true}, within(patience_));
  if (!post) return post.verdict();

  const Ref<Server> server = pool_.server_for(post->unit());
  const std::uint64_t before = server->finished_.get();
  post->set_priority(priority());
  if (pool_.preempt_) server->set_priority(priority());
  post->hand_to(server);
  server->post_ = std::move(*post);
  server->customer_ = this;
  server->busy_ = true;
  activate(server);
  const auto finished = [&] { return server->finished_.get() != before; };
  wait_until(tracked,
             described("the end of its service", [&] { return finished() || server->terminated(); }));
  if (!finished()) throw Error{server->name() + " ended in mid-service; a pool's servers must live on"};
  stay.finish();
  return Verdict::granted;
}

}  // namespace holdfast
