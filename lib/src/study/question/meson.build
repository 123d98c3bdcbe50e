study_sources += files(
  'deciding.cpp',
  'design_runs.cpp',
  'design_space.cpp',
  'plan_study.cpp',
  'pooled_values.cpp',
  'question.cpp',
  'range.cpp',
  'scoring.cpp',
  'sum.cpp',
  'varying.cpp',
  'weighing.cpp',
)
