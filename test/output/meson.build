suites += {
  'output': files(
    'output_file_test.cpp',
  ),
}
