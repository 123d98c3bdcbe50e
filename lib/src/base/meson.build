core_sources += files(
  'calendar.cpp',
  'error.cpp',
  'moment_text.cpp',
  'pool.cpp',
  'version.cpp',
)
