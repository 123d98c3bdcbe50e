study_sources += files(
  'command_line.cpp',
  'flag_parser.cpp',
  'input_flags.cpp',
  'outputs.cpp',
  'question_flags.cpp',
  'study.cpp',
  'study_flags.cpp',
  'watch_flags.cpp',
)
study_dependencies += dependency('CLI11', version: '>=2.1', include_type: 'system')
