study_sources += files(
  'checkpoint.cpp',
  'frame_file.cpp',
  'provenance.cpp',
  'record_bytes.cpp',
)
