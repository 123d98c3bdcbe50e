#pragma once

#include "report/text/text_page.hpp"
#include "report/text/trouble_text.hpp"

namespace holdfast::detail {

inline void write_warnings(TextPage& page, const Results& results) {
  page.verbatim(warnings_text(results), 0);
}
inline void write_failures(TextPage& page, const Results& results) {
  page.verbatim(failures_text(results), 0);
}

}  // namespace holdfast::detail
