#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <holdfast/base/error.hpp>
#include <holdfast/base/version.hpp>
#include <unordered_map>
#include "study/checkpoint/provenance.hpp"
#include "study/checkpoint/record_bytes.hpp"
#include "study/plan/digest.hpp"
#include "system/machine.hpp"

namespace holdfast::detail {
namespace {

// Tells one build of the running program from another; 0 where the system does not show it.
std::uint64_t digest_of_program() {
  std::ifstream program{system::program_file(), std::ios::binary};
  if (!program) return 0;
  auto digest = digest_of(version());
  std::string block(std::size_t{1} << 16, '\0');
  while (program.read(block.data(), static_cast<std::streamsize>(block.size())).gcount() > 0) {
    digest = digest_of({block.data(), static_cast<std::size_t>(program.gcount())}, digest);
  }
  return digest;
}

std::uint64_t this_build() {
  static const auto digest = digest_of_program();
  return digest;
}

// Another compiler or math library may round differently.
bool same_but_for_rounding(double one, double other) {
  if (std::isnan(one) || std::isnan(other)) return std::isnan(one) && std::isnan(other);
  return std::abs(one - other) <= 1e-9 * std::max(std::abs(one), std::abs(other));
}

// Builds may differ in what they measure, but must agree on all that both do, and that must be something.
std::optional<std::string> discrepancy(const Record& again, const Record& stored) {
  if (again.failure) return fmt::format("now fails ({})", *again.failure);
  std::unordered_map<std::string_view, double> values_again;
  for (std::size_t i = 0; i < again.values.size(); ++i) {
    const auto& field = (*again.fields)[i];
    if (field.role == Field::Role::metric) values_again.emplace(field.name, again.values[i]);
  }
  bool measured = false;
  bool compared = false;
  for (std::size_t i = 0; i < stored.values.size(); ++i) {
    const auto& field = (*stored.fields)[i];
    if (field.role != Field::Role::metric) continue;
    measured = true;
    const auto found = values_again.find(field.name);
    if (found == values_again.end()) continue;
    compared = true;
    const double value = found->second;
    if (!same_but_for_rounding(value, stored.values[i])) {
      return fmt::format("now gives {:.10g} for {}, not {:.10g}", value, field.name, stored.values[i]);
    }
  }
  if (measured && !compared) return "now gives none of the stored metrics";
  return {};
}

}  // namespace

std::string Provenance::header_of(const Plan& plan) {
  ByteWriter header;
  const auto lines = plan.identity();
  header.count(lines.size());
  for (const auto& line : lines) header.text(line);
  header.count(this_build());
  header.text(version());
  return header.bytes();
}

Provenance::Provenance(const Plan& plan, std::string_view header) : plan_{plan} {
  ByteReader reader{header};
  std::vector<std::string> lines;
  for (auto left = reader.count(); left > 0; --left) lines.push_back(reader.text());
  histograms_ = std::ranges::count(lines, "histograms true") > 0;
  check_study(std::move(lines));
  same_build_ = reader.count() == this_build() && this_build() != 0;
  version_ = reader.text();
}

// The order of the lines is no matter, nor is a parameter that is newer than the file and left at its
// default. Nor are histograms, which --html turns on: they change no other figure.
void Provenance::check_study(std::vector<std::string> stored) const {
  std::erase_if(stored, [&](const auto& line) { return line == fmt::format("histograms {}", histograms_); });
  stored.push_back(fmt::format("histograms {}", plan_.options.histograms));
  const auto refuse = [](std::string_view theirs, std::string_view ours) {
    const auto show = [](std::string_view line) {
      return line.empty() ? "nothing" : fmt::format("\"{}\"", line);
    };
    throw Error{fmt::format(
        "is from a different study: it has {} where this one has {}; repeat that study, or name another file",
        show(theirs), show(ours))};
  };
  const auto ours = plan_.identity();
  for (const auto& line : stored) {
    if (std::ranges::count(ours, line) > 0) continue;
    const auto key = line.substr(0, line.find(' ') + 1);
    const auto other = std::ranges::find_if(ours, [&](const auto& each) { return each.starts_with(key); });
    refuse(line, other == ours.end() ? "" : *other);
  }
  for (const auto& line : plan_.identity(Plan::Defaults::left_out)) {
    if (std::ranges::count(stored, line) == 0) refuse("", line);
  }
}

bool Provenance::wants_check(std::size_t scenario) const {
  return !warning_ && !same_build_ && !checked_.contains(scenario);
}

void Provenance::check(const Record& stored, const std::string& scenario_name, const RunAgain& run_again) {
  const auto scenario = stored.run.scenario;
  if (!wants_check(scenario)) return;
  checked_.insert(scenario);
  const auto again = run_again(stored.run);
  const auto difference = discrepancy(again, stored);
  if (!difference) return;
  const auto finding = fmt::format("replication {}{} {}", stored.run.replication,
                                   scenario_name.empty() ? "" : " with " + scenario_name, *difference);
  if (version_ == version()) {
    throw Error{fmt::format("is from a different model: {}; undo the change, or name another file", finding)};
  }
  warning_ = fmt::format(
      "The checkpoint was started with Holdfast {}, and {}. Its runs are used as they are. If the model has "
      "changed too, these figures mix two models: start again with another file.",
      version_, finding);
}

}  // namespace holdfast::detail
