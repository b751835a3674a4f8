editor_sources += files('commands.c', 'grid.c', 'outline.c', 'pipeline.c', 'tilesets.c', 'world.c')
