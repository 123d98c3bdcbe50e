core_sources += files(
  'batch_means.cpp',
  'checks.cpp',
  'histogram.cpp',
  'interval.cpp',
  'settling.cpp',
  'summary.cpp',
  'time_average.cpp',
  'time_series.cpp',
  'validation.cpp',
)
