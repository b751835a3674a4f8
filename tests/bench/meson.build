executable('bench', 'main.c', 'stage.c', 'taps.c', dependencies: [projects, render])
