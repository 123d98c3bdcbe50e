# Programs as users write them. What is here was released: add to it, and change nothing.
suites += {
  'compat': files(
    'inspection_test.cpp',
    'measures_test.cpp',
    'processes_test.cpp',
    'random_test.cpp',
    'ready_made_test.cpp',
    'resources_test.cpp',
    'statistics_test.cpp',
    'studies_test.cpp',
    'tables_test.cpp',
    'views_test.cpp',
    'waiting_test.cpp',
    'watching_test.cpp',
  ),
}
suites += {
  'compat': suites['compat'] + files(
    run_command('find', '.', '-path', './0.2/*_test.cpp', check: true).stdout().split(),
  ),
}

test('public_names', python, args: ['-B', files('check_names.py')])
