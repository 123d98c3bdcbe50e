suites += {
  'sync': files(
    'allocation_test.cpp',
    'classes_test.cpp',
    'condition_test.cpp',
    'deadlock_test.cpp',
    'discipline_test.cpp',
    'displaced_jobs_test.cpp',
    'handover_test.cpp',
    'invariants_test.cpp',
    'level_test.cpp',
    'matrix_calls.cpp',
    'matrix_test.cpp',
    'measures_test.cpp',
    'meeting_test.cpp',
    'newcomer_test.cpp',
    'plain_scan_test.cpp',
    'plant.cpp',
    'pool_test.cpp',
    'preemption_test.cpp',
    'published_test.cpp',
    'resource_faults_test.cpp',
    'resource_test.cpp',
    'several_test.cpp',
    'shifts_and_preemption_test.cpp',
    'stage.cpp',
    'stops_test.cpp',
    'store_test.cpp',
    'theory_test.cpp',
    'unfinished_test.cpp',
    'waiting_faults_test.cpp',
  ),
}

# Each of the five lines that drop what they got must draw a warning.
test(
  'sync_dropped_claim',
  find_program('sh'),
  args: [
    '-c', 'test "$("$@" 2>&1 | grep -c "misuse.cpp.*warning: ignoring")" = 5', 'sh', cpp.cmd_array(),
    '-std=c++20', '-fsyntax-only', '-DMISUSE', '-I' + meson.project_source_root() / 'lib/include', files('misuse.cpp'),
  ],
  timeout: 120,
)
