suites += {
  'fit': files(
    'fit_command_test.cpp',
    'fit_estimates_test.cpp',
    'fit_verdicts_test.cpp',
    'kept_logs_test.cpp',
    'rates_test.cpp',
    'rounding_test.cpp',
  ),
}
