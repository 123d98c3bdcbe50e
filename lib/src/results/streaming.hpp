#pragma once

#include <holdfast/io/results/results.hpp>
#include "output/json_writer.hpp"

// What `to_json` and `to_csv` give, piece by piece. A large study's text takes more memory than its results.
namespace holdfast::detail {

void write_json(const Results& results, const TextSink& sink);
void write_csv(const Results& results, const TextSink& sink);

}  // namespace holdfast::detail
