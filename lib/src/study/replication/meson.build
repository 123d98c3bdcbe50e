study_sources += files(
  'field_list.cpp',
  'replicator.cpp',
  'replicator_figures.cpp',
  'run.cpp',
  'run_windows.cpp',
  'time_keeper.cpp',
  'unfinished.cpp',
  'window_means.cpp',
)
