bench_sources += files('frames.c', 'stage.c', 'taps.c')
