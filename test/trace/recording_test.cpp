#include <algorithm>
#include <deque>
#include <holdfast/io/watch/page.hpp>
#include <map>
#include <nlohmann/json.hpp>

#include "../support/check.hpp"
#include "models.hpp"
#include "page_data.hpp"

BOOST_AUTO_TEST_SUITE(recording)

namespace hf = holdfast;
using Json = nlohmann::json;
using testing::data_in;
using testing::hostile_as_utf8;
using testing::mentions;
using testing::page_of;

Json lathe_data(const hf::RecordingOptions& options = {}, const std::string& name = "lathe") {
  return data_in(page_of(options, [&](hf::Simulation& sim, hf::Recording& recording) {
    const testing::Lathe shop{sim, name};
    sim.run();
    recording.stop();
  }));
}

/// "unit who start-end", in order of their starts.
std::string spans_of(const Json& stretch) {
  std::map<std::pair<double, int>, std::string> spans;
  for (const Json& span : stretch.at("spans")) {
    const std::string who = stretch.at("texts").at(span[2].get<std::size_t>());
    spans[{span[3], span[1]}] =
        fmt::format("{} {} {}-{}; ", span[1].dump(), who, span[3].dump(), span[4].dump());
  }
  std::string text;
  for (const auto& span : spans) text += span.second;
  return text;
}

/// As "2@4 1@5" for parts 2 and 1, due at 4 and 5.
std::string chain_of(const Json& data, const Json& rows) {
  std::string text;
  for (const std::size_t index : rows) {
    const Json& row = data.at("rows").at(index);
    text +=
        fmt::format(" {}{}", row[0].get<std::string>().back(), row[1].is_null() ? "" : '@' + row[1].dump());
  }
  return text;
}

BOOST_AUTO_TEST_CASE(the_replay_has_the_chains_of_the_textbook) {
  const Json data = lathe_data();
  std::map<double, std::string> moved;
  std::map<double, std::string> settled;
  for (const Json& frame : data.at("frames")) {
    moved.try_emplace(frame[0], chain_of(data, frame[1][1]));
    settled[frame[0]] = chain_of(data, frame[1][1]) + " |" + chain_of(data, frame[1][3]);
  }
  std::string table;
  for (const auto& [time, chain] : moved)
    table += time > 0 ? fmt::format("{:g}:{} |{}\n", time, chain, settled[time]) : "";
  BOOST_CHECK_EQUAL(table,
                    "2: 1 | | 2@4 1@5\n4: 2 | 2 | 1@5 3@8\n5: 2 1 | | 3@8 2@8\n8: 3 2 | | 3@11 4@12\n"
                    "11: 3 | | 4@12\n12: 4 | | 4@15\n15: 4 | |\n");
}

BOOST_AUTO_TEST_CASE(a_short_run_is_kept_whole) {
  const Json data = lathe_data();
  BOOST_CHECK_EQUAL(
      spans_of(data.at("stretches").at(0)),
      "1 Part 1 2-5; 0 Part 2 4-5; 1 Part 2 5-8; 0 Part 3 8-8; 1 Part 3 8-11; 1 Part 4 12-15; ");
  const Json& lathe = data.at("components").at(0);
  BOOST_CHECK_CLOSE(lathe.at("utilization").get<double>(), 12.0 / 15, 1e-6);
  BOOST_CHECK_CLOSE(lathe.at("meanQueue").get<double>(), 1.0 / 15, 1e-6);
  BOOST_CHECK(!mentions(data.at("notes").dump(), {"thinned"}));
  BOOST_CHECK(!mentions(data.at("notes").dump(), {"--watch"}));
}

BOOST_AUTO_TEST_CASE(a_window_moves_the_replay_and_keeps_what_began_before_it) {
  const Json data = lathe_data({{.from = 4.5, .to = 7}});
  BOOST_CHECK_EQUAL(spans_of(data.at("stretches").at(0)), "1 Part 1 2-5; 0 Part 2 4-5; 1 Part 2 5-7; ");
  BOOST_CHECK_EQUAL(data.at("frames").front()[0], 5);
  BOOST_CHECK_EQUAL(data.at("frames").back()[0], 5);
  BOOST_CHECK(mentions(lathe_data({{.from = 99}}).at("notes").dump(), {"outside the run"}));
}

BOOST_AUTO_TEST_CASE(resources_come_first_and_what_has_no_state_is_left_out) {
  const Json data = data_in(page_of({}, [](hf::Simulation& sim, hf::Recording& recording) {
    hf::Tally tally{sim, "tally"};
    const hf::TimeWeighted unused{sim, "unused"};
    hf::TimeWeighted depth{sim, "depth"};
    const testing::Lathe shop{sim};
    sim.spawn("diver",
              [&] { hf::wait_until(hf::described("deep water", [&] { return depth.value() > 9; })); });
    sim.schedule(hf::at(6), [&] {
      depth.set(10);
      tally.add(1);
    });
    sim.run();
    recording.stop();
  }));
  std::string names;
  for (const Json& component : data.at("components")) names += component.at("name").get<std::string>() + "; ";
  BOOST_CHECK_EQUAL(names, "lathe; Waiting for deep water; depth; ");
  BOOST_CHECK_CLOSE(data.at("components").at(1).at("meanQueue").get<double>(), 6.0 / 15, 1e-6);
  BOOST_CHECK_CLOSE(data.at("components").at(2).at("meanValue").get<double>(), 10 * 9.0 / 15, 1e-6);
}

BOOST_AUTO_TEST_CASE(a_varying_capacity_has_spans_and_utilization_is_the_resources_own) {
  const Json data = data_in(page_of({}, [](hf::Simulation& sim, hf::Recording& recording) {
    hf::Resource crew{sim, "crew", 2, {.variable = true}};
    sim.spawn("job", [&] {
      auto claim = crew.acquire();
      hf::hold(6);
    });
    sim.schedule(hf::at(4), [&] { crew.set_capacity(0); });
    sim.run_until(10);
    recording.stop();
  }));
  BOOST_CHECK_EQUAL(spans_of(data.at("stretches").at(0)), "-1 2 0-4; 1 job 0-6; -1 0 4-10; ");
  // The unit that is kept past the shift counts as available.
  BOOST_CHECK_CLOSE(data.at("components").at(0).at("utilization").get<double>(), 6.0 / (2 * 4 + 2), 1e-6);
}

BOOST_AUTO_TEST_CASE(a_pool_is_one_component_with_a_lane_for_each_unit_and_its_absences) {
  const Json data = data_in(page_of({}, [](hf::Simulation& sim, hf::Recording& recording) {
    const testing::Crew shop{sim};
    sim.run_until(10);
    recording.stop();
  }));
  BOOST_REQUIRE_EQUAL(data.at("components").size(), 1);
  const Json& crew = data.at("components").at(0);
  BOOST_CHECK_EQUAL(crew.at("labels").dump(), R"(["Ann","Bo"])");
  BOOST_CHECK_CLOSE(crew.at("meanValue").get<double>(), 12.0 / 10, 1e-6);
  BOOST_CHECK_CLOSE(crew.at("utilization").get<double>(), 12.0 / (10 + 6), 1e-6);
  BOOST_CHECK(mentions(
      spans_of(data.at("stretches").at(0)),
      {"1 job 1 0-4", "2 job 2 0-4", "0 job 3 0-4", "1 job 3 4-8", "-3 down 5-7", "-3 off duty 8-10"}));
}

BOOST_AUTO_TEST_CASE(a_name_stays_text) {
  BOOST_CHECK_EQUAL(lathe_data({}, testing::hostile_name).at("components").at(0).at("name"), hostile_as_utf8);
}

void use_again_and_again(hf::Simulation& sim, hf::Resource& resource, const std::string& name) {
  sim.spawn(name, [&resource] {
    for (;;) {
      auto claim = resource.acquire();
      hf::hold(1);
    }
  });
}

BOOST_AUTO_TEST_CASE(thinning_keeps_a_brief_peak_and_says_so) {
  const Json data = data_in(page_of({}, [](hf::Simulation& sim, hf::Recording& recording) {
    hf::Resource desk{sim, "desk", 1};
    use_again_and_again(sim, desk, "regular");
    sim.run_until(100);
    sim.reset_statistics();
    sim.run_until(30'000.5);
    for (int i = 0; i < 7; ++i) sim.spawn("rush", [&] { auto claim = desk.acquire(); });
    sim.run_until(50'000);
    recording.stop();
  }));
  const Json& desk = data.at("components").at(0);
  const std::vector<double> highs = desk.at("queue").at("max");
  const auto peak = static_cast<std::size_t>(std::ranges::max_element(highs) - highs.begin());
  BOOST_CHECK_EQUAL(highs.at(peak), 8);  // the regular queues behind the seven, for no time
  BOOST_CHECK(desk.at("times").at(peak) <= 30'001 && desk.at("times").at(peak + 1) > 30'001);
  BOOST_CHECK_LE(highs.size(), 160);
  BOOST_CHECK_CLOSE(desk.at("meanQueue").get<double>(), 7 * 0.5 / 49'900, 1e-6);
  BOOST_CHECK_EQUAL(data.at("warmup"), 100);
  BOOST_CHECK(mentions(spans_of(data.at("stretches").at(1)),
                       {"0 rush 30000.5-30001", "1 regular 29900-29901", "1 regular 30100-30101"}));
  BOOST_CHECK(mentions(data.at("notes").dump(), {"thinned", "around its longest queue", "covers only 0 to"}));
}

BOOST_AUTO_TEST_CASE(many_resources_with_long_names_fit_and_the_longest_queue_is_among_them) {
  const std::string padding(1000, '<');
  const std::string page = page_of({}, [&](hf::Simulation& sim, hf::Recording& recording) {
    std::deque<hf::Resource> desks;
    for (int i = 0; i < 60; ++i) {
      auto& desk = desks.emplace_back(sim, fmt::format("{} {}", i, padding), 1);
      for (int j = 0; j < (i == 59 ? 5 : 2); ++j)
        use_again_and_again(sim, desk, fmt::format("{} {} {}", i, j, padding));
    }
    sim.run_until(400);
    recording.stop();
  });
  BOOST_CHECK_LT(page.size(), 5'000'000);
  const Json data = data_in(page);
  BOOST_CHECK(data.at("components").back().at("name").get<std::string>().starts_with("59 <"));
  BOOST_CHECK(data.at("components").back().at("name").get<std::string>().ends_with("<…"));
  BOOST_CHECK(mentions(data.at("notes").dump(), {"Of 60 resources", "24 are shown"}));
}

BOOST_AUTO_TEST_CASE(may_outlive_its_simulation_and_its_resources) {
  std::optional<hf::Recording> recording;
  {
    hf::Simulation sim;
    recording.emplace(sim);
    const testing::Lathe shop{sim};
    sim.run_until(4.5);
  }
  BOOST_CHECK_EQUAL(spans_of(data_in(hf::to_html(*recording, "lathe")).at("stretches").at(0)),
                    "1 Part 1 2-4.5; 0 Part 2 4-4.5; ");
}

BOOST_AUTO_TEST_SUITE_END()
