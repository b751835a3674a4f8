projects_sources += files()
