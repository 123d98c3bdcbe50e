study_sources += files(
  'analysis.cpp',
  'cautions.cpp',
  'comparison.cpp',
  'cycle.cpp',
  'diagnosis.cpp',
  'pooling.cpp',
  'precision.cpp',
  'totals.cpp',
)
