study_sources += files(
  'csv.cpp',
  'json.cpp',
  'results.cpp',
  'spread.cpp',
)
study_dependencies += dependency('nlohmann_json', version: '>=3.9', include_type: 'system')
