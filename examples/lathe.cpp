// Four parts and one lathe, with the event chains printed step by step.
#include <fmt/format.h>

#include <holdfast/holdfast.hpp>
#include <holdfast/processes/chain_table.hpp>
#include <span>

#include "no_flags.hpp"

namespace hf = holdfast;

class Part : public hf::Process {
 public:
  Part(hf::Resource& lathe, std::span<const double> later_arrivals) : lathe_{lathe}, later_{later_arrivals} {}

 private:
  void body() override {
    // As at GPSS's GENERATE, each arrival schedules the next before it moves on.
    if (!later_.empty())
      hf::activate(simulation().create<Part>(lathe_, later_.subspan(1)), hf::at(later_[0]));
    auto turn = lathe_.acquire();
    hold(3);
  }

  hf::Resource& lathe_;
  std::span<const double> later_;
};

int main(int argc, char** argv) {
  if (argc > 1) return answer_flag("lathe", argv[1]);

  const double later_arrivals[] = {4, 8, 12};
  hf::Simulation sim;
  hf::Resource lathe{sim, "lathe", 1};
  hf::activate(sim.create<Part>(lathe, later_arrivals), hf::at(2));

  fmt::print("Parts come at 2, 4, 8 and 12, and turning takes 3. Part 1@5 is due at 5.\n\n");
  fmt::print("{}", hf::to_text(hf::step_through(sim)));
}
