study_sources += files(
  'definition.cpp',
  'flag_text.cpp',
  'parameter_value.cpp',
  'plan.cpp',
  'scenarios.cpp',
  'suggestion.cpp',
)
