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

/// Three jobs of 4 come at 0, so Ann works until 8 and Bo until 4. He is down from 5 to 7, and goes home
/// at 8.
struct Crew {
  explicit Crew(holdfast::Simulation& sim) : crew{sim, "crew"} {
    crew.add("Ann");
    holdfast::Unit& bo = crew.add("Bo");
    for (const char* name : {"job 1", "job 2", "job 3"}) sim.spawn(name, [this] { crew.use(4); });
    sim.schedule(holdfast::at(5), [&bo] { bo.take_down(); });
    sim.schedule(holdfast::at(7), [&bo] { bo.restore(); });
    sim.schedule(holdfast::at(8), [&bo] { bo.set_capacity(0); });
  }

  holdfast::Pool crew;
};

/// Would end a script, open a comment, fill a slot, forge a line, steer a terminal, and is not UTF-8.
inline const std::string hostile_name = "</script><!--<b>\"{{title}}\\\n\x1b[2J\xff\xc3(é";
inline const std::string hostile_as_utf8 = "</script><!--<b>\"{{title}}\\\n\x1b[2J\uFFFD\uFFFD(é";

}  // namespace testing
