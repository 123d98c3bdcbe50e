suites += {
  'output': files(
    'awkward_places_test.cpp',
    'json_writer_test.cpp',
    'output_file_test.cpp',
    '../system/cpu_quota_test.cpp',  # too small for a program of its own
  ),
}
