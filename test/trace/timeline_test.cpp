#include <holdfast/io/watch/timeline.hpp>
#include <map>
#include <nlohmann/json.hpp>

#include "../support/check.hpp"
#include "../support/scratch.hpp"
#include "models.hpp"

BOOST_FIXTURE_TEST_SUITE(timeline, testing::Scratch)

namespace hf = holdfast;
using Json = nlohmann::json;
using testing::hostile_as_utf8;
using testing::mentions;
using testing::refuses;

/// The slices of each track, as "name start+length" in seconds, and the values of each counter.
std::map<std::string, std::string> tracks_in(const std::string& path) {
  std::map<int, std::string> names;
  std::map<std::string, std::map<double, double>> counters;
  std::map<std::string, std::string> tracks;
  const Json file = Json::parse(testing::contents_of(path));
  for (const Json& event : file.at("traceEvents")) {
    const std::string name = event.at("name");
    const double time = event.value("ts", 0.0) / 1e6;
    if (name == "thread_name") names[event.at("tid")] = event.at("args").at("name");
    if (event.at("ph") == "X") {
      BOOST_CHECK(event.at("ts").is_number_integer() && event.at("dur").is_number_integer());
      tracks[names.at(event.at("tid"))] +=
          fmt::format("{} {:g}+{:g}; ", name, time, event.at("dur").get<double>() / 1e6);
    }
    if (event.at("ph") != "C") continue;
    for (const auto& [key, value] : event.at("args").items())
      counters[fmt::format("{} {}", name, key)][time] = value;
  }
  for (const auto& [name, values] : counters) {
    for (const auto& [time, value] : values) tracks[name] += fmt::format("{:g}@{:g} ", value, time);
  }
  return tracks;
}

BOOST_AUTO_TEST_CASE(has_a_track_for_each_process_and_counters_for_each_resource) {
  hf::Simulation sim;
  hf::Timeline timeline{sim, path("t")};
  const testing::Lathe shop{sim};
  sim.run_until(13);
  timeline.close();
  auto tracks = tracks_in(path("t"));
  BOOST_CHECK_EQUAL(tracks["Part 2"], "scheduled 2+2; waits for 1 of lathe 4+1; holds 5+3; ");
  BOOST_CHECK_EQUAL(tracks["Part 4"], "scheduled 8+4; holds 12+1; ");
  BOOST_CHECK_EQUAL(tracks["lathe in use"], "0@0 1@2 1@4 1@5 1@8 0@11 1@12 ");
  BOOST_CHECK_EQUAL(tracks["lathe waiting"], "0@0 0@2 1@4 0@5 0@8 0@11 0@12 ");
}

BOOST_AUTO_TEST_CASE(a_filter_cuts_slices_and_starts_counters_at_the_window) {
  hf::Simulation sim;
  hf::Timeline timeline{sim, path("t"), {{4.5, 6, {"Part 2", "lathe"}}, 2}};
  const testing::Lathe shop{sim};
  sim.run();
  timeline.close();
  auto tracks = tracks_in(path("t"));
  BOOST_CHECK_EQUAL(tracks["Part 2"], "waits for 1 of lathe 9+1; holds 10+2; ");
  BOOST_CHECK_EQUAL(tracks["Part 1"], "");
  BOOST_CHECK_EQUAL(tracks["lathe waiting"], "1@9 0@10 ");
}

BOOST_AUTO_TEST_CASE(may_outlive_its_simulation_and_keeps_names_as_text) {
  std::optional<hf::Timeline> timeline;
  {
    hf::Simulation sim;
    timeline.emplace(sim, path("t"));
    sim.spawn(testing::hostile_name, [] { hf::hold(9); });
    sim.run_until(4);
  }
  timeline.reset();
  BOOST_CHECK_EQUAL(tracks_in(path("t"))[hostile_as_utf8], "holds 0+4; ");
}

BOOST_AUTO_TEST_CASE(a_failure_is_an_error_and_leaves_the_old_file) {
  hf::Simulation sim;
  hf::Timeline full{sim, "/dev/full"};
  BOOST_CHECK(refuses([&] { full.close(); }, {"/dev/full", "No space"}));
  hf::Timeline timeline{sim, file("t", "old")};
  sim.spawn("ages", [] { hf::hold(1e10); });
  BOOST_CHECK(refuses([&] { sim.run(); }, {"too large", "--timeline-scale"}));
  BOOST_CHECK(refuses([&] { timeline.close(); }, {"too large"}));
  BOOST_CHECK_EQUAL(testing::contents_of(path("t")), "old");
  BOOST_CHECK(refuses([&] { const hf::Timeline none{sim, path("u"), {.scale = 0}}; }, {"scale of 0"}));
}

BOOST_AUTO_TEST_CASE(a_calendar_adds_a_track_of_days_and_the_clock_times_of_slices) {
  hf::Simulation sim;
  hf::Timeline timeline{sim, path("t")};
  sim.set_calendar(hf::Calendar{hf::TimeUnit::hours, "2026-02-27 18:00"});
  sim.spawn("voyage", [] { hf::hold(36); });
  sim.run();
  timeline.close();
  BOOST_CHECK_EQUAL(tracks_in(path("t"))["Days"],
                    "2026-02-27 Fri 0+6; 2026-02-28 Sat 6+24; 2026-03-01 Sun 30+24; ");
  BOOST_CHECK(mentions(testing::contents_of(path("t")),
                       {R"("begins":"2026-02-27 Fri 18:00","ends":"2026-03-01 Sun 06:00")"}));
}

BOOST_AUTO_TEST_CASE(the_name_of_a_pool_picks_the_counters_of_its_units) {
  hf::Simulation sim;
  hf::Timeline timeline{sim, path("t"), {{.names = {"crew"}}}};
  const testing::Crew shop{sim};
  sim.run();
  timeline.close();
  auto tracks = tracks_in(path("t"));
  BOOST_CHECK(mentions(tracks["crew.Ann in use"], {"1@0", "0@8"}));
  BOOST_CHECK(mentions(tracks["crew waiting"], {"1@0", "0@4"}));
}

BOOST_AUTO_TEST_SUITE_END()
