study_sources += files(
  'component_history.cpp',
  'component_state.cpp',
  'filter.cpp',
  'frame_log.cpp',
  'narration.cpp',
  'recorder.cpp',
  'span_log.cpp',
  'timeline.cpp',
  'trace.cpp',
)
