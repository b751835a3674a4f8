projects_sources += files('open.c')
