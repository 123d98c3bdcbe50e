study_sources += files(
  'failures.cpp',
  'wording.cpp',
)

subdir('text')
subdir('html')
