suites += {
  'trace': files(
    'command_line_test.cpp',
    'json_test.cpp',
    'trace_test.cpp',
  ),
}
executable('stations', '../browser/stations.cpp', dependencies: holdfast_dep, build_by_default: false)
