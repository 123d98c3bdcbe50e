study_sources += files(
  'definition.cpp',
  'flag_text.cpp',
  'parameter_value.cpp',
  'plan.cpp',
  'scenario_list.cpp',
  'scenarios.cpp',
  'suggestion.cpp',
)
