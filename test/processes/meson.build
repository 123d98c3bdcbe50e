suites += {
  'processes': files(
    'activities_test.cpp',
    'agents_test.cpp',
    'arrivals_test.cpp',
    'breakdowns_test.cpp',
    'calendar_test.cpp',
    'chain_table_test.cpp',
    'continuous_test.cpp',
    'pacer_test.cpp',
    'servers_test.cpp',
    'ships_and_trucks_test.cpp',
  ),
}
