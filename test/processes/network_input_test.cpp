#include "movement_support.hpp"

BOOST_AUTO_TEST_SUITE(network_input)

namespace hf = holdfast;
using testing::refuses;

template <class Read>
auto reading(Read read, const char* text) {
  return [read, text] { return read(hf::Table::from_text(text, "in.csv")); };
}

BOOST_AUTO_TEST_CASE(links_have_optional_columns_with_optional_cells) {
  const auto links =
      reading(hf::read_links,
              "From;To;Length;Traffic;Capacity;Speed;Name\n"
              "sea;basin;2,5;In turn;2;8;channel\nbasin;quay;1;;;;\nquay;sea;3;one-way;-;4;\n")();
  BOOST_REQUIRE_EQUAL(links.size(), 3U);
  BOOST_CHECK(links[0].length == 2.5 && links[0].traffic == hf::Traffic::in_turn &&
              links[0].name == "channel");
  BOOST_CHECK(links[0].capacity == 2 && links[0].speed == 8);
  BOOST_CHECK(links[1].traffic == hf::Traffic::two_way && !links[1].capacity && !links[1].speed);
  BOOST_CHECK(links[2].traffic == hf::Traffic::one_way && !links[2].capacity);
}

BOOST_AUTO_TEST_CASE(distances_come_as_rows_or_as_a_square_or_half_of_one) {
  for (const char* text : {"from,to,distance\na,b,4\nb,c,2\na,c,9\nc,a,7\nc,c,0\n",
                           ",a,b,c\na,0,4,9\nb,4,0,2\nc,7,2,0\n", "FROM,A,B,C\nc,7,,x\nb,,-,2\na,,4,9\n"}) {
    hf::Simulation sim;
    const hf::Network shop{sim, "shop", reading(hf::read_distances, text)()};
    BOOST_CHECK(shop.distance("a", "c") == 9 && shop.distance("c", "a") == 7);
    BOOST_CHECK(shop.distance("b", "a") == 4 && shop.distance("c", "b") == 2);
  }
}

BOOST_AUTO_TEST_CASE(the_places_of_a_square_may_be_numbers) {
  for (const char* text :
       {",1,2,3\n1,0,2,5\n2,2,0,2\n3,4,2,0\n", "from,1,2,3\n1,0,2,5\n2,2,0,2\n3,4,2,0\n"}) {
    hf::Simulation sim;
    const hf::Network shop{sim, "shop", reading(hf::read_distances, text)()};
    BOOST_CHECK(shop.distance("1", "3") == 5 && shop.distance("3", "1") == 4);
  }
}

BOOST_AUTO_TEST_CASE(a_slip_is_refused_with_its_line_and_column) {
  const auto links = [](const char* text) { return reading(hf::read_links, text); };
  const auto distances = [](const char* text) { return reading(hf::read_distances, text); };
  const auto places = [](const char* text) { return reading(hf::read_places, text); };
  BOOST_CHECK(refuses(links("from,to,length\nsea,Quay 1,2\nquay1,gate,1\n"),
                      {"in.csv", "3", "from", "only in case"}));
  BOOST_CHECK(refuses(links("from,to,length\na,b,2\nb,c,-1\n"), {"3", "length is -1"}));
  BOOST_CHECK(refuses(links("from,to,length\na,b,2\nb,a,1\n"), {"3", "given twice"}));
  BOOST_CHECK(refuses(links("from,to,length,traffic\na,b,2,left\n"), {"in convoy"}));
  BOOST_CHECK(refuses(links("from,to,length,capacity\na,b,2,0\n"), {"no limit"}));
  BOOST_CHECK(refuses(links("from,to,length,one way\na,b,2,yes\n"), {R"(call it "traffic")"}));
  BOOST_CHECK(refuses(links("from,to,length,max speed\na,b,2,5\n"), {R"(call it "speed")"}));
  BOOST_CHECK(refuses(links("from,to,length,capcity\na,b,2,5\n"), {R"(call it "capacity")"}));
  BOOST_CHECK(refuses(distances("from,to,distance\na,b,-2\n"), {"distance", "is -2"}));
  BOOST_CHECK(refuses(distances("from,a,b\na,0,1\nc,1,0\n"), {"3", R"("c" has no column)"}));
  BOOST_CHECK(refuses(distances("from,a,b,c\na,0,1,2\nb,1,0,5\n"), {"no row"}));
  BOOST_CHECK(refuses(distances("from,a,b\na,0,1\nb,1,4\n"), {"3", "to itself"}));
  BOOST_CHECK(refuses(places("place,x,y\na,0,1\nA,1,4\n"), {"3", "only in case"}));
  BOOST_CHECK(refuses(places("place,x,y\na,0,1\na,1,4\n"), {"3", "twice"}));
}

BOOST_AUTO_TEST_SUITE_END()
