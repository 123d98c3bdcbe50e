# Holds what the manual says of other simulators, and of usual mistakes.
suites += {
  'manual': files(
    'from_demos_test.cpp',
    'from_gpss_test.cpp',
    'from_simpy_test.cpp',
    'from_simula_test.cpp',
    'mistakes_test.cpp',
    'page.cpp',
  ),
}

# SimPy's half of its page, which is skipped without SimPy. A distribution's package is seen by its own Python.
simpy_python = python
if run_command(python, '-c', 'import simpy', check: false).returncode() != 0
  simpy_python = find_program('/usr/bin/python3', 'python3')
endif
test('simpy_page', simpy_python, args: ['-B', files('simpy_test.py')])

# The pandas lines of the page on the entity log, which are skipped without pandas.
pandas_python = python
if run_command(python, '-c', 'import pandas', check: false).returncode() != 0
  pandas_python = find_program('/usr/bin/python3', 'python3')
endif
test('pandas_page', pandas_python, args: ['-B', files('entity_log_test.py'), example_named['emergency_ward']], timeout: 120)
