editor_sources += files('commands.c', 'grid.c', 'pipeline.c', 'tilesets.c', 'world.c')
