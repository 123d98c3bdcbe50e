suites += {
  'results': files(
    'formats_test.cpp',
  ),
}
