ui_sources = files('main.c')
subdir('cli')
subdir('pictures')
subdir('window')
