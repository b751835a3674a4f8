projects_sources += files('games.c')
