study_sources += files(
  'output_file.cpp',
  'destination.cpp',
  'json_writer.cpp',
  'quoting.cpp',
  'replacement.cpp',
)
