suites += {
  'input': files(
    'clocks_test.cpp',
    'encodings_test.cpp',
    'files_test.cpp',
    'fuzz_test.cpp',
    'kept_logs_test.cpp',
    'layouts_test.cpp',
    'maps_test.cpp',
    'numbers_test.cpp',
    'odd_rows_test.cpp',
    'rows_test.cpp',
    'spellings_test.cpp',
    'study_files_test.cpp',
    'times_test.cpp',
    reads_workbooks ? 'workbooks_test.cpp' : 'no_workbooks_test.cpp',
    knows_zones ? 'zones_test.cpp' : 'no_zones_test.cpp',
  ),
}
