# Ready-made processes, on nothing but the library's public interface. Most are headers only; src/ has the
# rest, and keeps Boost.Odeint out of models.
install_subdir('include/holdfast', install_dir: get_option('includedir'))

processes_includes = include_directories('include')
processes_library = library(
  'holdfast-processes',
  files(
    'src/activities.cpp', 'src/agents.cpp', 'src/chain_table.cpp', 'src/continuous.cpp', 'src/dynamics.cpp',
    'src/pacer.cpp', 'src/stepper.cpp', 'src/thresholds.cpp',
  ),
  include_directories: processes_includes,
  dependencies: core_dep,
  cpp_args: private_arguments,
  override_options: ['cpp_std=c++20'],
  version: meson.project_version(),
  install: true,
)
processes_dep = declare_dependency(
  link_with: processes_library,
  include_directories: processes_includes,
  dependencies: core_dep,
)
