study_sources += files(
  'estimate.cpp',
  'family.cpp',
  'fit.cpp',
  'goodness.cpp',
  'numerics.cpp',
  'sample.cpp',
)
