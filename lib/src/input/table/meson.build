study_sources += files(
  'cell.cpp',
  'contents.cpp',
  'date.cpp',
  'encoding.cpp',
  'layout.cpp',
  'number.cpp',
  'source.cpp',
  'splitter.cpp',
  'table.cpp',
  'text.cpp',
)
