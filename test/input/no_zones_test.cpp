#include "reading.hpp"

BOOST_AUTO_TEST_CASE(without_the_date_library_a_named_zone_is_refused) {
  BOOST_CHECK(testing::refuses([] { testing::table::read("at\n1\n", {.time_zone = "Europe/Berlin"}); },
                               {"date library", "+01:00"}));
}
