#include "analyzer/command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <functional>
#include <holdfast/io/results/output_file.hpp>
#include "analyzer/describe.hpp"
#include "analyzer/findings.hpp"
#include "analyzer/schedule.hpp"
#include "output/destination.hpp"
#include "output/quoting.hpp"
#include "report/html/draw_page.hpp"
#include "report/text/draw_text.hpp"
#include "study/cli/flag_parser.hpp"

namespace holdfast::detail::analyzer {
namespace {

bool succeeds(const std::string& program, const std::function<void()>& action) {
  try {
    action();
  } catch (const HelpWanted& help) {
    return succeeds(program, [&] { write_file("-", help.text); });
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}: {}\n", program, error.what());
    return false;
  }
  return true;
}

// One output that cannot be written does not cost the others.
bool deliver(const std::string& program, const Request& request, const Findings& findings) {
  const auto document = describe(program, request, findings);
  const auto written = [&](const std::string& path, const std::function<std::string()>& text) {
    return path.empty() || succeeds(program, [&] { write_file(path, text()); });
  };
  bool well = written(request.rates, [&] { return schedule_csv(findings); });
  well &= written(request.json, [&] { return findings_json(request, findings); });
  well &= written(request.html, [&] { return report::draw_page(document); });
  if (std::ranges::none_of(request.outputs(), is_standard_output)) {
    return written("-", [&] { return report::draw_text(document); }) && well;
  }
  // There is no report to say what was skipped.
  for (const auto& note : findings.notes) fmt::print(stderr, "{}: {}\n", program, terminal_text(note));
  return well;
}

}  // namespace

int run(const std::string& program, const std::vector<std::string>& arguments) {
  bool delivered = true;
  const bool analyzed = succeeds(program, [&] {
    const Request request = parse_request(program, arguments);
    check_outputs(request.outputs(), {request.file});
    delivered = deliver(program, request, investigate(request));
  });
  return analyzed && delivered ? 0 : 2;
}

}  // namespace holdfast::detail::analyzer
