#pragma once

#include <holdfast/io/results/results.hpp>
#include <string>
#include <string_view>

namespace holdfast {

/// How much a text report shows.
enum class ReportDetail {
  labeled,  ///< the metrics that the model gave words to; all of them if it named none
  all       ///< every metric, and every scenario however many there are
};

/// The report for people: the answer, the warnings, then the tables.
std::string to_text(const Results& results, ReportDetail detail = ReportDetail::labeled);

/// The results as JSON of format 1. The same study gives the same bytes, however it was run.
std::string to_json(const Results& results);

/// Reads what `to_json` wrote. Throws `Error` at anything else, and at a later format.
Results from_json(std::string_view json);

/// One row a scenario, replication and metric. Text that a spreadsheet would take for a formula gets a
/// leading ', and a byte that is not UTF-8 becomes U+FFFD.
std::string to_csv(const Results& results);

}  // namespace holdfast
