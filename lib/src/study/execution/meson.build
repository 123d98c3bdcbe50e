study_sources += files(
  'cluster.cpp',
  'conductor.cpp',
  'interrupts.cpp',
  'ledger.cpp',
  'progress.cpp',
  'ranks.cpp',
  'workers.cpp',
)
study_dependencies += dependency('threads')

mpi_dep = dependency('mpi', language: 'cpp', required: get_option('mpi'), include_type: 'system')
if mpi_dep.found()
  study_dependencies += mpi_dep
  study_arguments += ['-DHOLDFAST_MPI', '-DOMPI_SKIP_MPICXX', '-DMPICH_SKIP_MPICXX']
endif
