// A day at a cross-dock: how few doors get the trucks away in time?
//
//   cross_dock --doors 2..6 --minimize doors --require "truck_stay <= 60"
//   cross_dock --html dock.html                  watch it on the map
//   cross_dock --roster examples/data/cross_dock_roster.csv
//
// Trucks come at some time within the slots that they have booked, and queue in the yard for a door.
// Forklifts, whose drivers work by a roster, take their pallets to a conveyor, which now and then jams. At
// its end each pallet is labeled, and a forklift takes it to the lane of its region. All figures are made up,
// and are in minutes and meters.
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "site.hpp"
#include "usual_tables.hpp"

namespace hf = holdfast;

namespace {

constexpr double pallet_length = 1.5;  // with the space that the rollers keep between two

struct Dock {
  hf::Simulation& sim;
  hf::Network& floor;
  hf::Fleet& forklifts;
  hf::Conveyor& conveyor;
  hf::Resource& doors;
  std::vector<std::string> door_places;
  std::vector<std::string> lanes;
  hf::Resource labeler{sim, "labeler", 1};
  hf::Tally truck_stay{sim, "truck_stay", hf::Dimension::time};
  hf::Tally crossing{sim, "crossing", hf::Dimension::time};
  hf::Count unloaded{sim, "unloaded"};
  hf::Count sorted{sim, "sorted"};
};

// What chance decides for a pallet. It is drawn when its truck comes, so that every design gets the same
// loads.
struct Goods {
  double labeling;
  std::size_t lane;
};

class Pallet : public hf::Process {
 public:
  Pallet(Dock& dock, hf::Trip forklift, Goods goods)
      : dock_{dock}, forklift_{std::move(forklift)}, goods_{goods} {}

 private:
  void body() override {
    hf::Stay stay{dock_.crossing};
    dock_.unloaded.add();
    forklift_.carry_to("infeed");
    hf::Ride ride = dock_.conveyor.board(pallet_length);  // the forklift waits until there is room
    forklift_.release();
    ride.reach_end();
    dock_.labeler.use(goods_.labeling);  // on the conveyor, so that others back up behind it
    ride.leave();
    dock_.forklifts.carry("outfeed", dock_.lanes[goods_.lane]);
    dock_.sorted.add();
    stay.finish();
  }

  Dock& dock_;
  hf::Trip forklift_;
  Goods goods_;
};

class Truck : public hf::Process {
 public:
  Truck(Dock& dock, hf::Stream& chance) : dock_{dock}, papers_{chance.uniform(10, 20)} {
    for (std::int64_t pallets = chance.integer(14, 26); pallets > 0; --pallets)
      load_.push_back({chance.triangular(0.2, hf::mode(0.3), 0.7), site::any_of(dock.lanes, chance)});
  }

 private:
  void body() override {
    hf::Traveler truck{dock_.floor, "yard", 40};
    hf::Stay stay{dock_.truck_stay};
    const hf::Claim door = dock_.doors.acquire();
    const std::string& place = dock_.door_places[static_cast<std::size_t>(door.unit() - 1)];
    truck.travel_to(place);
    hold(papers_);
    for (const Goods& goods : load_) {
      hf::Trip forklift = dock_.forklifts.acquire(place);
      hold(0.5);  // only one forklift fits into the trailer
      simulation().spawn<Pallet>(dock_, std::move(forklift), goods);
    }
    truck.travel_to("yard");
    stay.finish();
  }

  Dock& dock_;
  double papers_;  // the time for the papers, the seal and the ramp
  std::vector<Goods> load_;
};

struct Slot {
  double from, to;
  std::int64_t trucks;
};

std::vector<Slot> read_slots(const hf::Table& table) {
  std::vector<Slot> slots;
  for (const hf::Table::Row& row : table) {
    const auto time = [&](const char* column) { return 60 * (row.hour_of_day(column) - 6); };
    if (time("from") < 0) row.refuse("from", "the dock opens at 06:00");
    if (time("to") <= time("from")) row.refuse("to", "a slot must end after it begins");
    if (row.integer("trucks") < 0) row.refuse("trucks", "must not be negative");
    slots.push_back({time("from"), time("to"), row.integer("trucks")});
  }
  return slots;
}

auto read_roster(const hf::Table& table) { return hf::read_timetables(table, "driver"); }

void describe_metrics(hf::Study& study) {
  study.metric("truck_stay", "A truck's whole stay").headline();
  study.metric("doors.wait", "A truck's wait for a door").headline();
  study.metric("crossing", "A pallet's time from the truck to its lane");
  study.metric("sorted", "Pallets sorted");
  study.metric("forklifts.utilization", "Forklifts busy, of their time on duty");
  study.metric("forklifts.wait", "Wait for a free forklift");
  study.metric("conveyor.items", "Pallets on the conveyor");
  study.metric("conveyor.entry.wait", "A forklift's wait for room on the conveyor");
  study.metric("doors.waiting", "Trucks still in the yard");
}

}  // namespace

int main(int argc, char** argv) {
  hf::Study study{"cross_dock", "doors, forklifts on a roster, and a conveyor"};
  study.time_unit("minutes").start("Mon 06:00").until(16 * 60).terminating().replications(10);
  const auto doors = study.parameter("doors", 3, "Doors in use, of those on the map").at_least(1);
  const auto speed =
      study.parameter("conveyor_speed", 18.0, "Of the conveyor").unit("meters a minute").above(0);
  const auto slots = site::table(study, "trucks", usual::cross_dock_trucks, {"from", "to", "trucks"},
                                 read_slots, "The day's bookings: from, to and trucks");
  const auto roster = site::table(study, "roster", usual::cross_dock_roster, {"driver", "day"}, read_roster,
                                  "Who drives a forklift when: driver, day, from and to");
  const auto links = site::table(study, "links", usual::cross_dock_links, {"from", "to", "length"},
                                 hf::read_links, "The ways of trucks and forklifts: from, to and length");
  const auto places = site::table(study, "places", usual::cross_dock_places, {"place", "x", "y"},
                                  hf::read_places, "The map: place, x and y; doors are opened in this order");
  describe_metrics(study);

  return study.main(argc, argv, [&](hf::Run& run) {
    hf::Simulation& sim = run.sim();
    hf::Network floor{sim, "floor", links(run), places(run)};
    hf::Fleet forklifts{floor, "forklifts", {.speed = 100, .loading = 0.15, .unloading = 0.15}};
    for (const auto& [driver, hours] : roster(run)) {
      hf::Unit& forklift = forklifts.add(driver, "aisle");
      hf::spawn_roster(forklift, hours);
      forklift.leave_out_of_report();
    }

    hf::Resource motor{sim, "motor", 1};
    hf::spawn_breakdowns(motor, "jams",
                         {.time_to_failure = hf::Distribution::exponential(hf::mean(180)),
                          .time_to_repair = hf::Distribution::uniform(3, 9)});
    hf::Conveyor conveyor{
        sim,
        "conveyor",
        {.length = 30, .speed = run[speed], .motor = &motor, .from = "infeed", .to = "outfeed"}};

    hf::Resource open_doors{sim, "doors", run[doors]};
    Dock dock{sim,
              floor,
              forklifts,
              conveyor,
              open_doors,
              site::places_called(places(run), "door"),
              site::places_called(places(run), "lane")};
    if (std::ssize(dock.door_places) < run[doors])
      throw hf::Error{fmt::format("the map has only {} doors; add more with --places and --links",
                                  dock.door_places.size())};
    hf::Map map{sim};
    map.put(dock.doors, "yard");
    map.put(dock.labeler, "outfeed");

    hf::Stream chance{sim, "loads"};
    for (const Slot& slot : slots(run)) {
      for (std::int64_t truck = 0; truck < slot.trucks; ++truck)
        sim.schedule(hf::at(chance.uniform(slot.from, slot.to)), [&] { sim.spawn<Truck>(dock, chance); });
    }
    run.simulate();
  });
}
