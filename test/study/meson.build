probe = executable('probe', 'probe.cpp', include_directories: private_includes, dependencies: holdfast_dep)
suites += {
  'study': files(
    'checkpoints_test.cpp',
    'command_line_test.cpp',
    'distribution_parameters_test.cpp',
    'ending_test.cpp',
    'entity_log_test.cpp',
    'estimates_test.cpp',
    'flags_test.cpp',
    'model_function_test.cpp',
    'outputs_test.cpp',
    'over_time_test.cpp',
    'pooled_figures_test.cpp',
    'requests_test.cpp',
    'scenarios_test.cpp',
    'thin_data_test.cpp',
    mpi_dep.found() ? 'ranks_test.cpp' : 'no_ranks_test.cpp',
  ),
}
subdir('search')
