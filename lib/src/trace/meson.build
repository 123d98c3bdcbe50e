study_sources += files(
  'component_history.cpp',
  'component_state.cpp',
  'filter.cpp',
  'frame_log.cpp',
  'narrator.cpp',
  'option_checks.cpp',
  'recorder.cpp',
  'span_log.cpp',
  'time_text.cpp',
  'timeline.cpp',
  'timeline_file.cpp',
  'trace.cpp',
)
