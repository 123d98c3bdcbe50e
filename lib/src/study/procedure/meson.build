study_sources += files('planned_runs.cpp')
