project(
  'holdfast',
  'cpp',
  version: '0.2.0',
  meson_version: '>=0.61',
  default_options: [
    'cpp_std=c++20',
    'buildtype=release',
    'b_ndebug=if-release',
    'default_library=static',
    'warning_level=3',
    # Most of the compiler's time goes to headers, so many sources are compiled as one.
    'unity=on',
    'unity_size=100',
  ],
)

cpp = meson.get_compiler('cpp')
fs = import('fs')
optimized = get_option('optimization') in ['2', '3']

# As a subproject, Holdfast does not get the default options above.
library_options = ['cpp_std=c++20'] + (meson.is_subproject() ? ['unity=on', 'unity_size=100'] : [])

# Clang 16 to 19 reject a cast in Boost.MPL before 1.81, and warn of a deprecated call within GCC 12's
# std::stable_sort. Neither is reached from a public header.
if cpp.get_id() == 'clang'
  add_project_arguments(
    cpp.get_supported_arguments('-Wno-enum-constexpr-conversion', '-Wno-deprecated-declarations'),
    language: 'cpp',
  )
endif

# GCC takes a source that is compiled with others for a header, and then objects to its unnamed namespace.
add_project_arguments(cpp.get_supported_arguments('-Wno-subobject-linkage'), language: 'cpp')

# A distribution builds fmt and Boost.Test for its own standard library. With another, their headers must do.
uses_libcxx = cpp.get_define('_LIBCPP_VERSION', prefix: '#include <cstddef>') != ''

subdir('lib')
subdir('processes')
subdir('lib/package')

holdfast_dep = declare_dependency(dependencies: [study_dep, processes_dep])
meson.override_dependency('holdfast', holdfast_dep)

if not meson.is_subproject()
  if get_option('examples') or get_option('tests')  # the tests run the examples
    subdir('examples')
  endif
  if get_option('tests')
    subdir('test')
  endif
  if get_option('benchmarks')
    subdir('benchmarks')
  endif
endif
