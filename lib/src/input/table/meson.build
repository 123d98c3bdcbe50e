study_sources += files(
  'cell.cpp',
  'contents.cpp',
  'date.cpp',
  'decimal.cpp',
  'encoding.cpp',
  'layout.cpp',
  'number.cpp',
  'source.cpp',
  'splitter.cpp',
  'table.cpp',
  'text.cpp',
)
