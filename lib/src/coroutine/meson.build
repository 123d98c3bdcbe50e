core_sources += files(
  'quarantine.cpp',
  'stack_pool.cpp',
  'switcher.cpp',
  'system.cpp',
  'throwing.cpp',
)
