core_sources += files(
  'error.cpp',
  'pool.cpp',
  'version.cpp',
)
