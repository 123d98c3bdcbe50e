#pragma once

// Everything for a model that is run as an experiment: the simulation library, tables in, results out.

#include <holdfast/experiment/study.hpp>
#include <holdfast/experiment/watch.hpp>
#include <holdfast/holdfast.hpp>
#include <holdfast/io/results/formats.hpp>
#include <holdfast/io/results/output_file.hpp>
#include <holdfast/io/table/table.hpp>
#include <holdfast/io/watch/page.hpp>
#include <holdfast/io/watch/timeline.hpp>
#include <holdfast/io/watch/trace.hpp>
