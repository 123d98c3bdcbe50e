study_sources += files(
  'field_list.cpp',
  'replicator.cpp',
  'run.cpp',
  'window_means.cpp',
)
