# Every call that holdfast-study makes to the operating system.
study_sources += files(
  'descriptors.cpp',
  'file.cpp',
  'machine.cpp',
  'signals.cpp',
)
