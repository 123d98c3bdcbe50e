study_sources += files(
  'text_details.cpp',
  'text_page.cpp',
  'text_report.cpp',
)
