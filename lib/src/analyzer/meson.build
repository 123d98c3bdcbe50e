# The command holdfast-fit. Only that and examples/fit need its code, so it stays out of the installed libraries.
analyzer_library = static_library(
  'holdfast-analyzer',
  files(
    'command.cpp',
    'describe.cpp',
    'describe_fits.cpp',
    'describe_rates.cpp',
    'exposure.cpp',
    'findings.cpp',
    'findings_json.cpp',
    'fit_plots.cpp',
    'observations.cpp',
    'rate_verdict.cpp',
    'rates.cpp',
    'request.cpp',
    'schedule.cpp',
    'week.cpp',
  ),
  include_directories: private_includes,
  dependencies: study_dep,
  override_options: library_options + (optimized ? ['optimization=1'] : []),
)
analyzer_dep = declare_dependency(
  link_with: analyzer_library,
  include_directories: private_includes,
  dependencies: study_dep,
)

analyzer = executable(
  'holdfast-fit',
  'main.cpp',
  dependencies: analyzer_dep,
  override_options: library_options,
  install: true,
  install_rpath: get_option('default_library') == 'static' ? '' : get_option('prefix') / get_option('libdir'),
)
