subdir('table')
subdir('fit')
