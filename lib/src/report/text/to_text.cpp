#include <holdfast/io/results/formats.hpp>
#include "report/study/describe_study.hpp"
#include "report/study/sections.hpp"
#include "report/text/draw_text.hpp"
#include "report/text/trouble_text.hpp"
#include "results/failures.hpp"

namespace holdfast {

std::string detail::warnings_text(const Results& results) {
  report::Document document;
  document.add_section({}, {}).add(report::study_warnings({results, ReportDetail::labeled}));
  return report::draw_text(document);
}

std::string detail::failures_text(const Results& results) {
  return report::draw_text(
      {.sections = {report::dropout_section(results), report::failure_section(results)}});
}

std::string to_text(const Results& results, ReportDetail detail) {
  const auto document = detail::report::describe_study(results, detail);
  return detail::all_failed(results) ? detail::failures_text(results) : detail::report::draw_text(document);
}

}  // namespace holdfast
