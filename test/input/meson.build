suites += {
  'input': files(
    'encodings_test.cpp',
    'files_test.cpp',
    'fuzz_test.cpp',
    'layouts_test.cpp',
    'numbers_test.cpp',
    'rows_test.cpp',
    'times_test.cpp',
  ),
}
