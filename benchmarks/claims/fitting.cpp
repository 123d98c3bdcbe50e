// What the fitting of distributions claims.
//
//   fitting rejections SAMPLES SIZE [FAMILY]   how often each family is rejected by samples of its own
//   fitting growth SIZE                        the time for SIZE values, beside that for a tenth of them
#include <fmt/format.h>

#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <holdfast/io/fit/fit.hpp>
#include <string>
#include <vector>

#include "../../test/fit/rejections.hpp"

namespace {

namespace rejections = testing::rejections;
using rejections::Reading;

void print_rejections(int samples, std::size_t size, const std::string& only) {
  fmt::print("{} samples of {} values; 5% has a standard error of {:.1f}%\n{:<20}{:>8}{:>9}{:>16}\n", samples,
             size, 100 * std::sqrt(0.05 * 0.95 / samples), "family", "exact", "rounded", "between stamps");
  int seed = 0;
  for (const auto& member : rejections::members) {
    const auto percent = [&](Reading reading) {
      seed += samples;
      return 100.0 * rejections::count(member, reading, size, samples, seed) / samples;
    };
    if (!only.empty() && member.family != only) continue;
    const std::array shares{percent(Reading::exact), percent(Reading::rounded),
                            percent(Reading::between_stamps)};
    fmt::print("{:<20}{:>7.1f}%{:>8.1f}%{:>15.1f}%\n", member.family, shares[0], shares[1], shares[2]);
    std::fflush(stdout);
  }
}

double seconds_to_fit(Reading reading, std::size_t size) {
  const auto values = rejections::logged({"shifted_gamma", {2, 4, 10}, 1}, reading, size, 1);
  const auto start = std::chrono::steady_clock::now();
  const auto results = holdfast::fit_distributions(values);
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  fmt::print("{:>9} {} values: {:.2f} s, {}\n", size, reading == Reading::exact ? "exact" : "rounded",
             taken.count(), results.fits.front().text);
  return taken.count();
}

}  // namespace

int main(int argc, char** argv) {
  const std::vector<std::string> words{argv + 1, argv + argc};
  if (words.size() >= 3 && words[0] == "rejections") {
    print_rejections(std::stoi(words[1]), std::stoul(words[2]), words.size() > 3 ? words[3] : "");
  } else if (words.size() == 2 && words[0] == "growth") {
    for (const auto reading : {Reading::exact, Reading::rounded}) {
      const double small = seconds_to_fit(reading, std::stoul(words[1]) / 10);
      fmt::print("ten times the values take {:.1f} times as long\n",
                 seconds_to_fit(reading, std::stoul(words[1])) / small);
    }
  } else {
    fmt::print(stderr, "usage: fitting rejections SAMPLES SIZE [FAMILY] | growth SIZE\n");
    return 2;
  }
}
