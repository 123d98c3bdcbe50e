#include "output/json_writer.hpp"

#include <cmath>
#include <nlohmann/json.hpp>
#include <vector>

#include "../support/check.hpp"

BOOST_AUTO_TEST_SUITE(json_writer)

using holdfast::detail::JsonWriter;
using holdfast::detail::Rounded;

BOOST_AUTO_TEST_CASE(indented_output_has_the_bytes_of_the_json_librarys_own_documents) {
  const std::vector numbers{0.0, -0.0, 10.0, 0.1 + 0.2, 1e15, 1e21, 5e-324, 1e-5, HUGE_VAL};
  const std::vector<std::string> texts{"", "<\"\\\b\n\x1f\x7f é", "caf\xe9", "\xf0\x9f\x9a"};
  const auto written = holdfast::detail::collect_text([&](const auto& sink) {
    JsonWriter json{sink};
    json.begin_object()
        .member("numbers", numbers)
        .member("te\txts", texts)
        .member("none", std::optional<int>{});
    json.member("empty", std::vector<int>{}).key("bare").begin_object().end_object();
    json.key("mixed").tuple(true, -1, UINT64_MAX).end_object();
  });
  using Json = nlohmann::ordered_json;
  const Json expected{{"numbers", numbers},     {"te\txts", texts},       {"none", nullptr},
                      {"empty", Json::array()}, {"bare", Json::object()}, {"mixed", {true, -1, UINT64_MAX}}};
  BOOST_CHECK_EQUAL(written, expected.dump(2, ' ', false, Json::error_handler_t::replace) + '\n');
}

BOOST_AUTO_TEST_CASE(compact_output_cannot_end_a_script) {
  const auto written = holdfast::detail::compact_json([](JsonWriter& json) {
    json.begin_array()
        .value("</script>")
        .new_line()
        .tuple(Rounded{1.0 / 3, 3}, Rounded{HUGE_VAL})
        .end_array();
  });
  BOOST_CHECK_EQUAL(written, "[\"\\u003c/script>\",\n[0.333,null]]");
}

BOOST_AUTO_TEST_SUITE_END()
