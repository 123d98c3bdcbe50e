#include "reading.hpp"

BOOST_AUTO_TEST_SUITE(table_zones)

using namespace testing::table;
using testing::mentions;
using testing::refuses;

BOOST_AUTO_TEST_CASE(the_order_of_the_rows_tells_the_two_same_hours_apart) {
  const holdfast::Table log{log_path("dst_local.csv"), in_minutes({.time_zone = "Europe/Berlin"})};
  BOOST_CHECK(are(times_of(log, "arrival"), {0, 40, 80, 95, 130, 180}));
  BOOST_CHECK(log.notes().empty());
  const auto unclear = read("at\n2026-11-01 01:30\n2026-11-01 03:00\n", {.time_zone = "America/New_York"});
  BOOST_CHECK(are(times_of(unclear), {0, 150}));
  BOOST_CHECK(mentions(notes_of(unclear), {"an hour off in line 2"}));
}

BOOST_AUTO_TEST_CASE(the_start_of_summer_time_takes_an_hour_also_in_years_to_come) {
  for (const std::string day : {"2026-03-29", "2060-03-28"}) {
    const auto table = read(fmt::format("in,out\n{0} 01:30,{0} 03:30\n", day),
                            {.map = {"stay=out - in"}, .time_zone = "Europe/Berlin"});
    BOOST_CHECK(are(table.durations("stay"), {60}));
  }
  BOOST_CHECK(refuses([] { times_of(read("at\n2026-03-29 02:30\n", {.time_zone = "Europe/Berlin"})); },
                      {"line 2", "skip"}));
}

BOOST_AUTO_TEST_CASE(a_zone_puts_all_forms_on_one_clock) {
  const auto* text =
      "at\n2026-07-01 12:00\n2026-07-01 12:00Z\n2026-07-01 14:00 IST\n2026-07-01 23:00 Asia/Tokyo\n";
  BOOST_CHECK(are(times_of(read(text, {.time_origin = "2026-07-01 11:00", .time_zone = "Europe/Dublin"})),
                  {60, 120, 180, 240}));
  BOOST_CHECK(refuses([] { read("at\n1\n", {.time_zone = "Europe/Atlantis"}); },
                      {"time_zone", "no zone \"Europe/Atlantis\""}));
}

BOOST_AUTO_TEST_SUITE_END()
