python = find_program('python3')

# Each folder's meson.build adds an entry to `suites`: its name and its sources.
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

# A program costs seconds to compile however small it is, so neighbors share one. Its keys are:
#   folders  those whose tests it has, besides the one of its name
#   core     it links the core alone, which shows that a program that only simulates needs no more
#   level    its optimization in a release build; test macros take long to optimize, so the default is none
#   runs     the programs that its tests start
#   slow     it has tests with that label, which run only with `--suite slow`
#   first    it starts first, so that no core is left idle at the end
programs = {
  # When optimized, these two try the inline switch as users get it.
  'kernel': {'core': true, 'level': get_option('b_lto') ? '1' : '0'},
  'rules': {'core': true, 'level': '1', 'first': true},
  'stats': {'folders': ['random'], 'core': true},
  'sync': {'core': true},
  'input': {'folders': ['output', 'results'], 'runs': example_named['harbor']},
  'report': {'folders': ['trace'], 'runs': example_named['harbor']},
  'study': {'folders': ['search'], 'runs': [example_named['loading_dock'], probe], 'slow': true, 'first': true},
  'processes': {'folders': ['manual'], 'slow': true},
  'examples': {'folders': ['fit'], 'runs': example_programs, 'slow': true, 'first': true},
  'compat': {'runs': example_named['fit']},
}

built_folders = []
foreach name, traits : programs
  sources = []
  foreach folder : [name] + traits.get('folders', [])
    sources += suites[folder]
    built_folders += folder
  endforeach
  program = executable(
    'test_' + name,
    sources,
    include_directories: private_includes,
    link_whole: test_main,
    dependencies: [
      traits.get('core', false) ? core_dep : holdfast_dep,
      boost_test_dep,
      name == 'examples' ? [analyzer_dep, study_dependencies] : [],
    ],
    override_options: optimized ? ['optimization=' + traits.get('level', '0')] : [],
  )
  terms = {'depends': traits.get('runs', []), 'env': test_environment, 'timeout': 900}
  slow = traits.get('slow', false)
  test(name, program, args: slow ? '--run_test=!@slow' : [], priority: traits.get('first', false) ? 1 : 0, kwargs: terms)
  if slow
    test(name + '_slow', program, args: '--run_test=@slow', suite: 'slow', kwargs: terms)
  endif
endforeach
assert(built_folders.length() == suites.keys().length(), 'each folder of tests must be in one of the programs')
add_test_setup('quick', exclude_suites: 'slow', is_default: true)

test('layers', python, args: files('layers/check_layers.py'))
if not meson.is_cross_build()
  test('dev', find_program('dev/check_dev.sh'), timeout: 120)
endif
subdir('docs')
alias_target('generated', generated)
