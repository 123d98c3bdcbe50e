suites += {'search': files('search_test.cpp', 'selection_test.cpp', 'sobol_test.cpp')}
