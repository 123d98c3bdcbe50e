core_sources += files(
  'continuous.cpp',
  'discrete.cpp',
  'distribution.cpp',
  'distribution_changes.cpp',
  'distribution_text.cpp',
  'engine.cpp',
  'require.cpp',
  'special.cpp',
  'stream.cpp',
  'truncated_normal.cpp',
  'ziggurat.cpp',
)
