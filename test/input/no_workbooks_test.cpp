#include "reading.hpp"

BOOST_AUTO_TEST_CASE(without_its_libraries_a_workbook_is_refused) {
  BOOST_CHECK(testing::refuses([] { return holdfast::Table{testing::table::log_path("workbook.xlsx")}; },
                               {"libzip and pugixml", "as CSV"}));
}
