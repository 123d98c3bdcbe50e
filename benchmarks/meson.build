# The programs that run.py runs; `ninja benchmarks` builds them all.
benchmark_programs = []
foreach name, source : {
  'workloads': 'peers/holdfast.cpp',
  'event_loop': 'peers/event_loop.cpp',
  'future_chain': 'claims/future_chain.cpp',
  'draws': 'claims/draws.cpp',
  'wakeups': 'claims/wakeups.cpp',
  'scaling': 'claims/scaling.cpp',
  'soak': 'soak.cpp',
}
  benchmark_programs += executable(name, source, include_directories: private_includes, dependencies: core_dep)
endforeach

benchmark_programs += executable('read_log', 'claims/read_log.cpp', dependencies: holdfast_dep)
benchmark_programs += executable('decisions', 'claims/decisions.cpp', dependencies: holdfast_dep)
benchmark_programs += executable('vehicles', 'claims/vehicles.cpp', dependencies: processes_dep)
benchmark_programs += executable('replications', 'claims/replications.cpp', dependencies: holdfast_dep)
benchmark_programs += executable(
  'fitting',
  'claims/fitting.cpp',
  include_directories: private_includes,
  dependencies: holdfast_dep,
)

benchmark_programs += executable(
  'switches',
  ['switches.cpp', 'allocations.cpp'],
  dependencies: [core_dep, dependency('benchmark', include_type: 'system'), dependency('threads')],
)

systemc_dep = dependency('systemc', required: false, include_type: 'system')
if systemc_dep.found()
  # SystemC links only with code that names the standard it was built for, which on Debian is C++17.
  benchmark_programs += executable(
    'systemc_models',  # A program called systemc would be found as the header <systemc>.
    'peers/systemc.cpp',
    dependencies: [core_dep, systemc_dep],
    cpp_args: '-DSC_CPLUSPLUS=201703L',
  )
endif

alias_target('benchmarks', benchmark_programs)
