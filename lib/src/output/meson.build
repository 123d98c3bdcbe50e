study_sources += files(
  'output_file.cpp',
  'quoting.cpp',
)
