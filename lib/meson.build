# Two libraries: holdfast simulates, and holdfast-study adds files, reports and the command line, so that
# a program that only simulates needs Boost.Context and fmt alone. Each folder adds to these lists.
core_sources = []
study_sources = []
study_dependencies = []
study_arguments = []
# What a program must link beside a static holdfast-study: pkg-config's names, and plain flags.
study_requires = []
study_link_flags = []
generated = []  # sources that the build writes

# Each includes only those before it.
foreach folder : [
  'base', 'coroutine', 'kernel', 'random', 'stats', 'sync',
  'system', 'output', 'input', 'results', 'trace', 'report', 'study',
]
  subdir('src' / folder)
endforeach

install_subdir('include/holdfast', install_dir: get_option('includedir'))

includes = include_directories('include')
private_includes = include_directories('src')
fmt_dep = dependency('fmt', version: '>=8', include_type: 'system')
public_dependencies = [
  dependency('boost', version: '>=1.74', modules: ['context'], include_type: 'system'),
  uses_libcxx ? fmt_dep.partial_dependency(compile_args: true, includes: true) : fmt_dep,
]

# Without this flag a large frame can jump over a stack's guard. Users' code needs it as much as ours.
public_arguments = cpp.get_supported_arguments('-fstack-clash-protection')
# Fused multiply-add would make draws and statistics differ between processors.
public_arguments += cpp.get_supported_arguments('-ffp-contract=off')
if uses_libcxx
  public_arguments += '-DFMT_HEADER_ONLY'
endif
private_arguments = ['-DHOLDFAST_VERSION="@0@"'.format(meson.project_version())]
private_arguments += cpp.get_supported_arguments('-fno-semantic-interposition')

# With a sanitizer and no optimization at all, a model would run fifty times slower.
core_options = get_option('b_sanitize') != 'none' and get_option('optimization') == '0' ? ['optimization=1'] : []

core_library = library(
  'holdfast',
  core_sources,
  include_directories: [includes, private_includes],
  dependencies: public_dependencies,
  cpp_args: public_arguments + private_arguments,
  # As one file, so that the path of an event is inlined across the layers without link-time optimization.
  override_options: ['unity=on', 'unity_size=1000', 'cpp_std=c++20'] + core_options,
  version: meson.project_version(),
  install: true,
)
core_dep = declare_dependency(
  link_with: core_library,
  include_directories: includes,
  dependencies: public_dependencies,
  compile_args: public_arguments,
)

study_library = library(
  'holdfast-study',
  study_sources,
  include_directories: private_includes,
  dependencies: [core_dep, study_dependencies],
  cpp_args: private_arguments + study_arguments,
  # Little of a study's time is spent here, and higher levels take much longer to compile.
  override_options: library_options + (optimized ? ['optimization=1'] : []),
  version: meson.project_version(),
  install: true,
)
study_dep = declare_dependency(link_with: study_library, dependencies: core_dep)

subdir('src/analyzer')
