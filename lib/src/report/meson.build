study_sources += files(
  'document.cpp',
  'figure_text.cpp',
  'scale.cpp',
)

subdir('study')
subdir('text')
subdir('html')
