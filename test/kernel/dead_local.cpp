// A process reads a local of its maker, which has ended in the way that the argument names. With "lives" the
// maker is still there, and thousands of other processes come and go, so the sanitizer must say nothing.

#include <holdfast/kernel/simulation.hpp>
#include <string_view>

namespace hf = holdfast;

int main(int argc, char** argv) {
  const std::string_view fate = argc > 1 ? argv[1] : "";
  int seen = 0;
  hf::Simulation sim;
  const auto maker = sim.spawn("maker", [&] {
    const volatile int need = 7;
    sim.spawn("reader", [&] {
      hf::hold(fate == "lives" ? 1500 : 50);
      seen = need;
    });
    if (fate != "returns") hf::passivate();
  });
  if (fate == "killed") sim.schedule(hf::at(0.5), [&] { hf::kill(maker); });
  sim.spawn("crowd", [&] {
    for (;;) {
      const auto passer = sim.spawn("passer", [] { hf::hold(2); });
      hf::hold(1);
      hf::kill(passer);
    }
  });
  sim.run_until(1501);
  return seen == 7 ? 0 : 2;
}
