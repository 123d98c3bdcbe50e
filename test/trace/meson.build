suites += {
  'trace': files(
    'flow_test.cpp',
    'map_recording_test.cpp',
    'recording_test.cpp',
    'timeline_test.cpp',
    'trace_test.cpp',
    'watch_flags_test.cpp',
  ),
}
foreach name : ['crew', 'flow_models', 'port', 'stations']
  executable(name, '../browser/' + name + '.cpp', dependencies: holdfast_dep, build_by_default: false)
endforeach
