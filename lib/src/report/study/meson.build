study_sources += files(
  'answer_section.cpp',
  'describe_study.cpp',
  'failure_section.cpp',
  'figure_section.cpp',
  'histogram_charts.cpp',
  'parameter_section.cpp',
  'selection.cpp',
  'series_section.cpp',
  'spread_section.cpp',
  'time_share_section.cpp',
)
