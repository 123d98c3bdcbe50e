suites += {
  'report': files(
    'summary_test.cpp',
    'text_test.cpp',
  ),
}
