#pragma once

// All that a model needs to simulate. <holdfast/study.hpp> adds experiments, files and the command line.
#include <holdfast/base/error.hpp>
#include <holdfast/base/version.hpp>
#include <holdfast/kernel/interrupted.hpp>
#include <holdfast/kernel/observer.hpp>
#include <holdfast/kernel/simulation.hpp>
#include <holdfast/random/distribution.hpp>
#include <holdfast/random/stream.hpp>
#include <holdfast/stats/batch_means.hpp>
#include <holdfast/stats/histogram.hpp>
#include <holdfast/stats/interval.hpp>
#include <holdfast/stats/settling.hpp>
#include <holdfast/stats/summary.hpp>
#include <holdfast/stats/time_average.hpp>
#include <holdfast/stats/time_series.hpp>
#include <holdfast/stats/validation.hpp>
#include <holdfast/sync/level.hpp>
#include <holdfast/sync/measures.hpp>
#include <holdfast/sync/meeting.hpp>
#include <holdfast/sync/pool.hpp>
#include <holdfast/sync/rendezvous.hpp>
#include <holdfast/sync/resource.hpp>
#include <holdfast/sync/several.hpp>
#include <holdfast/sync/signal.hpp>
#include <holdfast/sync/state.hpp>
#include <holdfast/sync/store.hpp>
