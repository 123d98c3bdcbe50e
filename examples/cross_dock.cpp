// A day at a cross-dock: how few doors keep the trucks from waiting?
//
//   cross_dock --doors 3..6 --minimize doors --require "doors.wait <= 10"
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

// What chance decides for a pallet. It is drawn on arrival, so that every design gets the same loads.
struct Goods {
  double labeling;
  std::size_t lane;
};

void pallet(Dock& dock, hf::Trip forklift, Goods goods) {
  hf::Stay stay{dock.crossing};
  dock.unloaded.add();
  forklift.carry_to("infeed");
  hf::Ride ride = dock.conveyor.board(pallet_length);  // the forklift waits until there is room
  forklift.release();
  ride.reach_end();
  dock.labeler.use(goods.labeling);  // on the conveyor, so that others back up behind it
  ride.leave();
  dock.forklifts.carry("outfeed", dock.lanes[goods.lane]);
  dock.sorted.add();
  stay.finish();
}

void truck(Dock& dock, hf::Stream& chance) {
  const double papers = chance.uniform(10, 20);
  std::vector<Goods> load(static_cast<std::size_t>(chance.integer(14, 26)));
  for (Goods& goods : load)
    goods = {chance.triangular(0.2, hf::mode(0.3), 0.7), site::any_of(dock.lanes, chance)};

  hf::Traveler truck{dock.floor, "yard", 40};
  hf::Stay stay{dock.truck_stay};
  const hf::Claim door = dock.doors.acquire();
  const std::string& place = dock.door_places[static_cast<std::size_t>(door.unit() - 1)];
  truck.travel_to(place);
  hf::hold(papers);
  for (const Goods& goods : load) {
    hf::Trip forklift = dock.forklifts.acquire(place);
    hf::hold(0.5);  // only one forklift fits into the trailer
    dock.sim.spawn("pallet", [&dock, goods, trip = std::move(forklift)]() mutable {
      pallet(dock, std::move(trip), goods);
    });
  }
  truck.travel_to("yard");
  stay.finish();
}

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
  const char* const help = R"(Doors in use; try --doors 3..6 --minimize doors --require "doors.wait <= 10")";
  const auto doors = study.parameter("doors", 4, help).at_least(1);
  const auto speed = study.parameter("speed", 18.0, "Of the conveyor").unit("meters a minute").above(0);
  const auto slots = site::table(study, "trucks", usual::cross_dock_trucks, read_slots, "The day's bookings");
  const auto roster = site::table(study, "roster", usual::cross_dock_roster, read_roster, "The drivers");
  const auto links = site::table(study, "links", usual::cross_dock_links, hf::read_links, "Roads and aisles");
  const auto places = site::table(study, "places", usual::cross_dock_places, hf::read_places, "The map");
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
    const auto between_jams = hf::Distribution::exponential(hf::mean(180));
    hf::spawn_breakdowns(motor, "jams", {.time_to_failure = between_jams, .time_to_repair = 6});
    hf::Conveyor belt{
        sim,
        "conveyor",
        {.length = 30, .speed = run[speed], .motor = &motor, .from = "infeed", .to = "outfeed"}};

    const auto door_places = site::places_called(places(run), "door");
    if (std::ssize(door_places) < run[doors])
      throw hf::Error{fmt::format("the map has only {} doors; see --places and --links", door_places.size())};
    hf::Resource open_doors{sim, "doors", run[doors]};
    Dock dock{sim, floor, forklifts, belt, open_doors, door_places, site::places_called(places(run), "lane")};
    hf::Map{sim}.put(dock.doors, "yard");
    hf::Map{sim}.put(dock.labeler, "outfeed");

    hf::Stream chance{sim, "loads"};
    const auto arrive = [&] { sim.spawn("truck", [&] { truck(dock, chance); }); };
    for (const Slot& slot : slots(run)) {
      for (std::int64_t left = slot.trucks; left > 0; --left)
        sim.schedule(hf::at(chance.uniform(slot.from, slot.to)), arrive);
    }
    run.simulate();
  });
}
