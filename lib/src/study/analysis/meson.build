study_sources += files(
  'analysis.cpp',
  'comparison.cpp',
  'diagnosis.cpp',
  'precision.cpp',
  'totals.cpp',
)
