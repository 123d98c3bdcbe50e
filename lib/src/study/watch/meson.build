study_sources += files('watch.cpp')
