study_sources += files(
  'draw_text.cpp',
  'text_layout.cpp',
  'to_text.cpp',
)
