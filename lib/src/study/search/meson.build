study_sources += files(
  'breeding.cpp',
  'evolution.cpp',
  'merit.cpp',
  'samples.cpp',
  'selection.cpp',
  'sobol.cpp',
  'solve.cpp',
  'space.cpp',
)
