editor_sources += files('../control.c', '../script.c')
