ui_sources += files('fields.c', 'picture.c', 'render.c')
