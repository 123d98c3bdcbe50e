#pragma once

// The simulation library with all ready-made processes. Each of their headers can also be included alone.
#include <holdfast/holdfast.hpp>
#include <holdfast/processes/activities.hpp>
#include <holdfast/processes/agent.hpp>
#include <holdfast/processes/arrivals.hpp>
#include <holdfast/processes/breakdowns.hpp>
#include <holdfast/processes/chain_table.hpp>
#include <holdfast/processes/checks.hpp>
#include <holdfast/processes/continuous.hpp>
#include <holdfast/processes/conveyor.hpp>
#include <holdfast/processes/cycle.hpp>
#include <holdfast/processes/fleet.hpp>
#include <holdfast/processes/network.hpp>
#include <holdfast/processes/network_input.hpp>
#include <holdfast/processes/pacer.hpp>
#include <holdfast/processes/processor_sharing.hpp>
#include <holdfast/processes/replay.hpp>
#include <holdfast/processes/sampler.hpp>
#include <holdfast/processes/servers.hpp>
#include <holdfast/processes/shifts.hpp>
#include <holdfast/processes/ship.hpp>
#include <holdfast/processes/stops.hpp>
#include <holdfast/processes/timetable.hpp>
#include <holdfast/processes/timetable_input.hpp>
#include <holdfast/processes/truck.hpp>
