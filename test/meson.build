python = find_program('python3')

# One program a folder. Each folder's meson.build adds an entry to `suites`: its name and its sources.
suites = {}
foreach folder : [
  'kernel', 'random', 'stats', 'sync', 'rules', 'output', 'input', 'fit', 'results', 'trace', 'report',
  'study', 'processes', 'examples', 'manual', 'compat',
]
  subdir(folder)
endforeach

boost_test_dep = uses_libcxx ? dependency('boost', include_type: 'system') : declare_dependency(
  dependencies: dependency('boost', modules: ['unit_test_framework'], include_type: 'system'),
  compile_args: '-DBOOST_TEST_DYN_LINK',
)
test_main = static_library(
  'test_main',
  'support/main.cpp',
  dependencies: boost_test_dep,
  override_options: ['optimization=0'],
)

test_environment = {
  'HOLDFAST_SOURCE': meson.project_source_root(),
  'HOLDFAST_BUILD': meson.project_build_root(),
}

# Test macros take long to optimize, so only the suites that need it are: these try the inline switch as users
# get it, or compute much. The library under test keeps the build's own level.
optimized_suites = ['kernel', 'rules']
# These link the core alone, which shows that a program that only simulates needs no more.
core_suites = ['kernel', 'random', 'stats', 'sync', 'rules']
# The programs that a suite runs.
programs_of = {
  'compat': example_named['fit'],
  'examples': example_programs,
  'fit': example_named['fit'],
  'input': example_named['harbor'],
  'search': probe,
  'study': [example_named['loading_dock'], probe],
  'trace': example_named['harbor'],
}
# These start first, so that no core is left idle at the end.
longest_suites = ['study', 'examples', 'rules']

foreach name, sources : suites
  core = name in core_suites
  level = name in optimized_suites ? '1' : '0'
  program = executable(
    'test_' + name,
    sources,
    include_directories: private_includes,
    link_whole: test_main,
    dependencies: [core ? core_dep : holdfast_dep, boost_test_dep] + (name == 'fit' ? [analyzer_dep, study_dependencies] : []),
    override_options: optimized ? ['optimization=' + level] : [],
  )
  test(
    name,
    program,
    depends: programs_of.get(name, []),
    env: test_environment,
    priority: name in longest_suites ? 1 : 0,
    timeout: 900,
  )
endforeach

test('layers', python, args: files('layers/check_layers.py'))
if not meson.is_cross_build()
  test('dev', find_program('dev/check_dev.sh'), timeout: 120)
endif
subdir('docs')
alias_target('generated', generated)
