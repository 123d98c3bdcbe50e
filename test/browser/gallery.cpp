// Usage: gallery FILE WORD. Writes a page with every kind of chart, with WORD in place of each text.
#include "../report/gallery.hpp"

#include <holdfast/io/results/output_file.hpp>
#include "report/html/draw_page.hpp"

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  holdfast::write_file(argv[1], holdfast::detail::report::draw_page(testing::gallery(argv[2])));
}
