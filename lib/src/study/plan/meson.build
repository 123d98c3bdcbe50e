study_sources += files(
  'flag_text.cpp',
  'parameter_value.cpp',
  'plan.cpp',
  'scenarios.cpp',
)
