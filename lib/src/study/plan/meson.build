study_sources += files(
  'definition.cpp',
  'flag_text.cpp',
  'input_files.cpp',
  'observed.cpp',
  'parameter_value.cpp',
  'plan.cpp',
  'scenario_list.cpp',
  'scenarios.cpp',
  'suggestion.cpp',
)
