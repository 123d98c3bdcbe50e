suites += {
  'processes': files(
    'activities_test.cpp',
    'agents_test.cpp',
    'arrivals_test.cpp',
    'breakdowns_test.cpp',
    'chain_table_test.cpp',
    'combinations_test.cpp',
    'continuous_test.cpp',
    'pacer_test.cpp',
    'processor_sharing_test.cpp',
    'rosters_test.cpp',
    'servers_test.cpp',
    'ships_and_trucks_test.cpp',
    'shifts_cycles_and_samplers_test.cpp',
    'timetable_input_test.cpp',
    'timetable_test.cpp',
  ),
}
