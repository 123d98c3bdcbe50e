suites += {
  'random': files(
    'distribution_test.cpp', 'fit_test.cpp', 'inversion_test.cpp', 'known_test.cpp', 'stream_test.cpp',
  ),
}

# The compiler must fail, and its message must say what to write.
test(
  'random_bare_number',
  find_program('sh'),
  args: [
    '-c', '"$@" 2>&1 | grep "error.*say what each number is"', 'sh', cpp.cmd_array(), '-std=c++20',
    '-fsyntax-only', '-DBARE_NUMBER', '-I' + meson.project_source_root() / 'lib/include', files('bare_number.cpp'),
  ],
)
