suites += {
  'search': files(
    'known_studies_test.cpp',
    'programs_test.cpp',
    'questions_test.cpp',
    'search_test.cpp',
    'selection_test.cpp',
    'sobol_test.cpp',
  ),
}
