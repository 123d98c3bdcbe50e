suites += {
  'kernel': files(
    'allocation_test.cpp',
    'calendar_test.cpp',
    'child.cpp',
    'deadlock_search_test.cpp',
    'event_test.cpp',
    'interrupt_test.cpp',
    'list_test.cpp',
    'misuse_test.cpp',
    'observer_test.cpp',
    'order_test.cpp',
    'overflow_test.cpp',
    'process_test.cpp',
    'resolution_test.cpp',
    'run_test.cpp',
    'shortcut_test.cpp',
    'simulations_test.cpp',
    'stack_test.cpp',
    'story_test.cpp',
    'teardown_test.cpp',
    'waiting_test.cpp',
    'wakeup_test.cpp',
  ),
}

test(
  'kernel_component_in_vector',
  python,
  args: [files('check_one_error.py', 'component_in_vector.cpp'), cpp.cmd_array(), '-std=c++20',
         '-I' + meson.project_source_root() / 'lib/include'],
  timeout: 120,
)

# As a user builds it: the model has the sanitizer, and the library need not.
asan = ['-fsanitize=address']
if not meson.is_cross_build() and not get_option('b_sanitize').contains('thread') and cpp.links('int main() {}', args: asan)
  dead_local = executable('dead_local', 'dead_local.cpp', dependencies: core_dep, cpp_args: asan, link_args: asan)
  test('kernel_dead_local', python, args: [files('check_dead_local.py'), dead_local], timeout: 120)
endif
