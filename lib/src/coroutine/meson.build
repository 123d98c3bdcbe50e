core_sources += files(
  'stack_pool.cpp',
  'switcher.cpp',
  'system.cpp',
)
