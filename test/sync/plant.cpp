#include "plant.hpp"

#include <optional>
#include <random>

namespace testing::plant {
namespace {

namespace hf = holdfast;

class Plant : public hf::Observer {
 public:
  explicit Plant(const Plan& plan) : plan_{plan} {
    for (int unit = 1; unit <= plan.units; ++unit) {
      pool_.add(std::to_string(unit),
                {.skills = {unit % 2 == 1 ? "odd" : "even"}, .speed = plan.speed(unit)});
    }
    sim_.attach(*this);
    for (const Order& order : plan.orders) sim_.spawn({.priority = order.priority}, [&] { make(order); });
    for (const Change& change : plan.changes) {
      sim_.schedule({.priority = change.priority}, hf::at(change.time), [&] { apply(change); });
    }
    sim_.run();
  }

  std::vector<Sight> sights;

 private:
  void make(const Order& order) {
    hf::hold_until(order.arrival);
    sights.push_back({order.arrival, Sight::Kind::arrives, hf::current()->id() - 1});
    const auto fate = order.restarts ? hf::IfPreempted::restart : hf::IfPreempted::resume;
    if (!plan_.pool) return resource_.use({order.duration, order.units, {}, order.preempts, fate});
    hf::UnitDemand demand{.preempt = order.preempts, .if_preempted = fate};
    if (order.needs_skill) demand.skills = {"odd"};
    pool_.use(order.duration, demand);
  }

  void apply(const Change& change) {
    sights.push_back({change.time, Sight::Kind::changes,
                      static_cast<std::size_t>(&change - plan_.changes.data()), change.unit});
    hf::Resource& target = plan_.pool ? pool_.unit(change.unit) : resource_;
    const hf::Excess excess = change.displaces ? hf::Excess::displace : hf::Excess::finish;
    if (change.kind == Change::Kind::shift) target.set_capacity(change.capacity, excess);
    if (change.kind == Change::Kind::failure) target.take_down(1, excess);
    if (change.kind == Change::Kind::repair) target.restore();
  }

  void observe(const hf::Happening& happening) override {
    std::optional<Sight::Kind> kind;
    if (happening.action == hf::Action::acquires) kind = Sight::Kind::starts;
    if (happening.action == hf::Action::releases) kind = Sight::Kind::ends;
    if (happening.action == hf::Action::preempted) kind = Sight::Kind::displaced;
    if (!kind) return;
    const auto* unit = dynamic_cast<const hf::Unit*>(happening.component);
    sights.push_back(
        {happening.time, *kind, happening.process->id() - 1, unit != nullptr ? unit->number() : 1});
  }

  const Plan& plan_;
  hf::Simulation sim_;
  hf::Resource resource_{sim_, "resource", plan_.units, {.variable = true}};
  hf::Pool pool_{sim_, "pool"};
};

}  // namespace

Plan random_plan(std::uint32_t seed, bool pool, bool coarse) {
  std::mt19937 engine{seed};
  const auto below = [&](int bound) { return static_cast<int>(engine() % static_cast<unsigned>(bound)); };
  const auto time = [&](int bound) { return coarse ? below(bound) : below(bound << 16) / 65536.0; };
  const int scale = seed % 50 == 0 ? 10 : 1;
  Plan plan{pool, pool && coarse, scale * (2 + below(3)), {}, {}};
  const int largest = !pool && coarse && below(2) == 0 ? 2 : 1;
  for (int count = scale * (4 + below(10)); count > 0; --count) {
    plan.orders.push_back({time(12), 1 + time(6), 1 + below(largest), below(3), below(2) == 0, below(3) == 0,
                           pool && coarse && below(3) == 0});
  }
  using enum Change::Kind;
  const int most = pool ? 1 : plan.units;
  for (double start = 1 + time(5); start < 16; start += 1 + time(5)) {
    plan.changes.push_back({start, shift, 1 + below(plan.units), below(most + 1), below(2) == 0});
  }
  for (int count = scale * below(4); count > 0; --count) {
    Change change{time(14), failure, 1 + below(plan.units), 0, below(4) != 0, below(4) - 1};
    plan.changes.push_back(change);
    change.time += 1 + time(4);
    change.kind = repair;
    plan.changes.push_back(change);
  }
  for (int unit = 1; unit <= (pool ? plan.units : 1); ++unit) plan.changes.push_back({90, shift, unit, most});
  return plan;
}

std::vector<Sight> run(const Plan& plan) { return Plant{plan}.sights; }

}  // namespace testing::plant
