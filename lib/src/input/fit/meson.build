study_sources += files(
  'estimate.cpp',
  'family.cpp',
  'fit.cpp',
  'goodness.cpp',
  'laws.cpp',
  'numerics.cpp',
  'readings.cpp',
  'rounding.cpp',
  'sample.cpp',
  'scoring.cpp',
  'spacing.cpp',
  'warnings.cpp',
)
