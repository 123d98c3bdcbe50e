study_sources += files(
  'output_file.cpp',
  'json_writer.cpp',
  'quoting.cpp',
)
