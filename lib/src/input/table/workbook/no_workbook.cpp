#include "input/table/text.hpp"
#include "input/table/workbook/workbook.hpp"

namespace holdfast::detail::table {

SheetText read_workbook(std::string_view /*bytes*/, const Request& request,
                        std::vector<std::string>& /*notes*/) {
  refuse_file(request.name,
              "this is a workbook (.xlsx) or a zip archive, and Holdfast was built without libzip and "
              "pugixml, which read "
              "those; save the sheet as CSV, or install them and build again");
}

}  // namespace holdfast::detail::table
