// An epidemic among a million people. Each is a story, and so needs no stack while it rests.
//
//   epidemic --people 2000 --contacts 0.3,0.6      R0 is 1.5 and 3
//
// The share that is ever infected depends on R0 alone: the mean number of contacts of one who is infectious.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <holdfast/study.hpp>
#include <vector>

namespace hf = holdfast;

namespace {

/// The share z that is ever infected, by Kermack and McKendrick's equation 1 - z = (1 - first) exp(-R0 z).
double final_size(double r0, double first) {
  double share = 1;
  for (int step = 0; step < 10'000; ++step) share = 1 - (1 - first) * std::exp(-r0 * share);
  return share;
}

struct Town {
  double contacts;
  double latent;
  double infectious;
  hf::Stream draws;
  std::vector<hf::Ref<>> people = {};
  int infected = 0;
  int ill = 0;
  int most_ill = 0;

  const hf::Ref<>& anybody() { return people[draws.integer(0, std::ssize(people) - 1)]; }

  hf::Story life() {
    co_await hf::rest();  // until a contact activates this person, which it does only to one who is passive
    ++infected;
    co_await hf::rest(draws.exponential(hf::mean(latent)));
    most_ill = std::max(most_ill, ++ill);
    const double recovery = hf::now() + draws.exponential(hf::mean(infectious));
    for (;;) {
      const double contact = hf::now() + draws.exponential(hf::rate(contacts));
      if (contact >= recovery) break;
      co_await hf::rest(hf::at(contact));
      hf::activate(anybody(), hf::delay(0));
    }
    co_await hf::rest(hf::at(recovery));
    --ill;
  }
};

}  // namespace

int main(int argc, char** argv) {
  hf::Study study{"epidemic", "An infection spreads by random contacts, until nobody has it"};
  study.time_unit("days").replications(4);
  const auto people = study.parameter("people", 1'000'000, "Size of the population").at_least(1);
  const auto first = study.parameter("first", 100, "People who are infected at the start").at_least(1);
  const auto contacts = study.parameter("contacts", 0.4, "Contacts a day of one who is infectious").above(0);
  const auto latent =
      study.parameter("latent", 3.0, "Mean time until one is infectious").unit("days").above(0);
  const auto infectious =
      study.parameter("infectious", 5.0, "Mean time that one stays so").unit("days").above(0);
  study.metric("final_size", "Share ever infected").headline();
  study.metric("most_ill", "Most who are infectious at once");

  return study.main(argc, argv, [&](hf::Run& run) {
    hf::Simulation& sim = run.sim();
    Town town{run[contacts], run[latent], run[infectious], hf::Stream{sim, "draws"}};
    const int count = run[people];
    const int seeds = std::min(run[first], count);
    sim.set_step_limit(10'000'000 + 2 * static_cast<std::uint64_t>(count));  // all start at time 0
    for (int i = 0; i < count; ++i) town.people.push_back(sim.spawn("person", [&] { return town.life(); }));
    sim.spawn("outbreak", [&] {
      for (int i = 0; i < seeds; ++i) hf::activate(town.people[i], hf::delay(0));
    });
    run.simulate();
    run.record("final_size", static_cast<double>(town.infected) / count);
    run.record("most_ill", town.most_ill);
    run.theory("final_size", final_size(run[contacts] * run[infectious], static_cast<double>(seeds) / count));
  });
}
