study_sources += files(
  'cluster.cpp',
  'execute.cpp',
  'executor.cpp',
  'progress.cpp',
  'rank_messages.cpp',
  'ranks.cpp',
  'run_queue.cpp',
  'workers.cpp',
)
study_dependencies += dependency('threads')

mpi_dep = dependency('mpi', language: 'cpp', required: get_option('mpi'), include_type: 'system')
if mpi_dep.found()
  study_dependencies += mpi_dep
  study_arguments += ['-DHOLDFAST_MPI', '-DOMPI_SKIP_MPICXX', '-DMPICH_SKIP_MPICXX']
endif
