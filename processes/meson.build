# Ready-made processes, on nothing but the library's public interface. A header and the source (or the folder of
# sources) of its name can be copied into a model and built there.
install_subdir('include/holdfast', install_dir: get_option('includedir'))

processes_includes = include_directories('include')
processes_library = library(
  'holdfast-processes',
  files(
    'src/activities.cpp',
    'src/arrivals.cpp',
    'src/breakdowns.cpp',
    'src/chain_table.cpp',
    'src/checks.cpp',
    'src/choice.cpp',
    'src/continuous/continuous.cpp',
    'src/continuous/dynamics.cpp',
    'src/continuous/stepper.cpp',
    'src/continuous/thresholds.cpp',
    'src/conveyor/belt.cpp',
    'src/conveyor/conveyor.cpp',
    'src/conveyor/drawing.cpp',
    'src/conveyor/riding.cpp',
    'src/conveyor/track.cpp',
    'src/cycle.cpp',
    'src/pacer.cpp',
    'src/processor_sharing.cpp',
    'src/rates.cpp',
    'src/sampler.cpp',
    'src/servers.cpp',
    'src/shifts.cpp',
    'src/ship.cpp',
    'src/stops.cpp',
    'src/timetable/row_text.cpp',
    'src/timetable/series.cpp',
    'src/timetable/timetable.cpp',
    'src/timetable/week.cpp',
    'src/truck.cpp',
  ),
  include_directories: processes_includes,
  dependencies: core_dep,
  cpp_args: private_arguments,
  override_options: library_options,
  version: meson.project_version(),
  install: true,
)
processes_dep = declare_dependency(
  link_with: processes_library,
  include_directories: processes_includes,
  dependencies: core_dep,
)
