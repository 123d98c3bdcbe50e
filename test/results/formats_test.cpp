#include <holdfast/io/results/formats.hpp>
#include <holdfast/io/watch/page.hpp>
#include "results/streaming.hpp"

#include "../support/check.hpp"
#include "../support/scratch.hpp"
#include "sample.hpp"

BOOST_AUTO_TEST_SUITE(result_formats)
namespace hf = holdfast;
using testing::mentions;
using testing::refuses;
using testing::sample_results;

BOOST_AUTO_TEST_CASE(json_has_the_promised_shape) {
  auto json = hf::to_json(sample_results());
  std::erase_if(json, [](char character) { return character == ' ' || character == '\n'; });
  BOOST_CHECK(json.starts_with(R"({"format":1,)"));
  BOOST_CHECK(mentions(json, {R"("version":"0.1.0","seed":18446744073709551615,)",
                              R"("parameters":{"berths":2,"gap":10.0,"tide":true,"rule":"fifo"})",
                              R"("metrics":{"berths.wait":{"mean":6.3431,"half_width":0.4149,"n":2,)",
                              R"("tow.time":{"mean":null,"half_width":null,"n":0)"}));
}

BOOST_AUTO_TEST_CASE(json_reads_back_with_nothing_lost_but_the_single_values) {
  auto results = sample_results();
  results.scenarios[0].name = "\"</script>\\\n é" + std::string(50, '[');
  results.replication = 7;
  const auto loaded = hf::from_json(hf::to_json(results));
  BOOST_CHECK(loaded.replication == 7U);
  BOOST_CHECK_EQUAL(loaded.scenarios[0].name, results.scenarios[0].name);
  BOOST_CHECK_EQUAL(hf::to_json(loaded), hf::to_json(results));
  BOOST_CHECK_EQUAL(hf::to_text(loaded, hf::ReportDetail::all), hf::to_text(results, hf::ReportDetail::all));
}

BOOST_AUTO_TEST_CASE(a_stored_result_of_format_1_keeps_loading) {
  const auto loaded =
      hf::from_json(testing::contents_of(testing::source_path("test/compat/stored/format1.json")));
  BOOST_CHECK_EQUAL(hf::to_json(loaded), hf::to_json(sample_results()));
  // A key that reader and writer both forgot would pass the check above, so each stored line must come back.
  const auto written = hf::to_json(loaded);
  std::istringstream stored{testing::contents_of(testing::source_path("test/compat/stored/format1.json"))};
  std::size_t place = 0;
  for (std::string line; std::getline(stored, line);) {
    if (line.ends_with(',')) line.pop_back();
    place = written.find(line, place);
    BOOST_REQUIRE_MESSAGE(place != std::string::npos, line);
  }
}

BOOST_AUTO_TEST_CASE(the_least_json_loads_and_unknown_keys_are_skipped) {
  const auto loaded = hf::from_json(R"({"format": 1, "later": [1], "scenarios": [{"parameters": {},
      "metrics": {"berths.wait": {"mean": 6.34, "half_width": null, "n": 1}}}]})");
  BOOST_CHECK_EQUAL(*loaded["berths.wait"].mean, 6.34);
  BOOST_CHECK(!loaded["berths.wait"].half_width);
  BOOST_CHECK(refuses([&] { (void)loaded["wait"]; }, {"\"wait\"", "berths.wait"}));
}

BOOST_AUTO_TEST_CASE(other_json_is_refused_with_the_cause) {
  const auto load = [](std::string json) { return [json = std::move(json)] { hf::from_json(json); }; };
  BOOST_CHECK(refuses(load(R"({"format": 2, "scenarios": []})"), {"format 2"}));
  BOOST_CHECK(refuses(load(R"({"format": 1})"), {"\"scenarios\" is missing"}));
  BOOST_CHECK(refuses(load(R"({"format": 1, "scenarios": [)"), {"parse error"}));
  BOOST_CHECK(refuses(load("[]"), {"\"format\" is missing"}));
  BOOST_CHECK(refuses(load(std::string(100'000, '[')), {"too deeply"}));
  BOOST_CHECK(refuses(load(R"({"format": 1, "scenarios": [{"parameters": {},
      "metrics": {"w": {"mean": 1, "half_width": 1, "n": -1}}}]})"),
                      {"\"w\"", "\"n\"", "a count"}));
  auto uneven = sample_results();
  uneven.scenarios[1].metrics.pop_back();
  BOOST_CHECK(refuses(load(hf::to_json(uneven)), {"same parameters and metrics"}));
}

BOOST_AUTO_TEST_CASE(a_name_that_is_not_utf8_still_gives_valid_json) {
  auto results = sample_results();
  results.study = "caf\xe9";
  BOOST_CHECK_EQUAL(hf::from_json(hf::to_json(results)).study, "caf\uFFFD");
}

BOOST_AUTO_TEST_CASE(a_file_name_in_latin_1_gives_valid_utf8_in_every_output) {
  auto results = sample_results();
  for (auto& scenario : results.scenarios) {
    scenario.name = "log=caf\xe9.csv";
    scenario.parameters[3] = {"r\xe8gle", "\xc5re, \"nord\".csv"};
    scenario.metrics[0].name = scenario.metrics[0].label = "d\xe9lai";
  }
  BOOST_CHECK(mentions(hf::to_csv(results), {",r\uFFFDgle,", "1,log=caf\uFFFD.csv,",
                                             "\"\uFFFDre, \"\"nord\"\".csv\",1,d\uFFFDlai,"}));
  for (const std::string& output :
       {hf::to_csv(results), hf::to_json(results), hf::to_text(results), hf::to_html(results)}) {
    BOOST_CHECK(mentions(output, {"caf\uFFFD.csv"}));
    BOOST_CHECK_EQUAL(output.find_first_of("\xe9\xe8\xc5"), std::string::npos);
  }
}

BOOST_AUTO_TEST_CASE(a_large_study_is_written_in_small_pieces) {
  auto results = sample_results();
  results.scenarios.resize(300, results.scenarios[0]);
  for (const auto write : {hf::detail::write_json, hf::detail::write_csv}) {
    std::size_t largest = 0;
    std::size_t all = 0;
    write(results, [&](std::string_view piece) {
      largest = std::max(largest, piece.size());
      all += piece.size();
    });
    BOOST_CHECK_LT(20 * largest, all);
  }
}

BOOST_AUTO_TEST_CASE(csv_has_a_row_for_each_scenario_replication_and_metric) {
  auto results = sample_results();
  results.scenarios.pop_back();
  results.rankings.clear();
  BOOST_CHECK_EQUAL(hf::to_csv(results),
                    "scenario,scenario_name,berths,gap,tide,rule,replication,metric,value\n"
                    "1,berths 2,2,10,TRUE,fifo,1,berths.wait,6.25\n"
                    "1,berths 2,2,10,TRUE,fifo,1,tow.time,\n"
                    "1,berths 2,2,10,TRUE,fifo,2,berths.wait,0.1\n"
                    "1,berths 2,2,10,TRUE,fifo,2,tow.time,\n");
}

BOOST_AUTO_TEST_CASE(csv_keeps_names_as_text_and_negative_numbers_as_numbers) {
  auto results = sample_results();
  for (auto& scenario : results.scenarios) {
    scenario.name = "a,\"b\"";
    scenario.parameters[1] = {"value", "-2.5", hf::Setting::Kind::number, ""};
    scenario.parameters[3].text = " @SUM(A1)";
    scenario.metrics[0].name = "=1+1";
    scenario.metrics[0].values = {{1, -3.0}};
  }
  BOOST_CHECK(mentions(hf::to_csv(results), {",parameter.value,", R"(1,"a,""b""",2,-2.5,TRUE,"' @SUM(A1))"
                                                                  R"(",1,"'=1+1",-3)"}));
}

BOOST_AUTO_TEST_SUITE_END()
