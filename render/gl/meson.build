render_sources += files(
  'buffer.c',
  'driver.c',
  'headless.c',
  windows ? 'headless-windows.c' : 'headless-egl.c',
  'program.c',
  'stats.c',
  'texture-cache.c',
  'texture.c',
)
