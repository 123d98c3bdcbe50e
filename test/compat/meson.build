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
    '0.2/classes_test.cpp',
    '0.2/clock_test.cpp',
    '0.2/conveyor_test.cpp',
    '0.2/crews_test.cpp',
    '0.2/deadlocks_test.cpp',
    '0.2/decisions_test.cpp',
    '0.2/distribution_text_test.cpp',
    '0.2/fitting_test.cpp',
    '0.2/partner_release_test.cpp',
    '0.2/results_test.cpp',
    '0.2/stories_test.cpp',
    '0.2/study_figures_test.cpp',
    '0.2/study_start_test.cpp',
    '0.2/tables_test.cpp',
    '0.2/timetables_test.cpp',
  ),
}

test('public_names', python, args: ['-B', files('check_names.py')])
