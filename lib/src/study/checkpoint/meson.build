study_sources += files(
  'checkpoint.cpp',
  'provenance.cpp',
  'record_bytes.cpp',
)
