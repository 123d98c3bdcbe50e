#pragma once

#include <holdfast/holdfast.hpp>
#include <string>

namespace testing {

/// Parts come at 2, 4, 8 and 12, and each takes the lathe for 3. Only the second waits, from 4 to 5.
struct Lathe {
  class Part : public holdfast::Process {
   public:
    explicit Part(Lathe& shop) : shop_{shop} {}

   private:
    void body() override {
      if (number() < 4) {
        activate(shop_.sim.create<Part>(shop_), holdfast::delay(number() == 1 ? 2 : 4));
      }
      auto claim = shop_.lathe.acquire();
      hold(3);
    }
    Lathe& shop_;
  };

  explicit Lathe(holdfast::Simulation& sim, const std::string& name = "lathe")
      : sim{sim}, lathe{sim, name, 1} {
    activate(sim.create<Part>(*this), holdfast::at(2));
  }

  holdfast::Simulation& sim;
  holdfast::Resource lathe;
};

/// Would end a script, open a comment, fill a slot, forge a line, steer a terminal, and is not UTF-8.
inline const std::string hostile_name = "</script><!--<b>\"{{title}}\\\n\x1b[2J\xff\xc3(é";

}  // namespace testing
