// Which distribution, and which arrival rates, fit a log? This is the installed command holdfast-fit.
//
//   fit examples/data/harbor.csv --column unloading
//   fit examples/data/harbor.csv --column arrival --gaps
//   fit examples/data/clinic_log.csv --column arrived --gaps --time-unit minutes --rates rates.csv
//
// docs/fitting.md describes it, and shows how a program of your own fits a distribution.
#include "analyzer/command.hpp"

int main(int argc, char** argv) { return holdfast::detail::analyzer::run("fit", {argv + 1, argv + argc}); }
