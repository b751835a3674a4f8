editor_sources += files(
  'bed.c',
  'bend.c',
  'canvas-draw.c',
  'canvas-erase.c',
  'canvas-route.c',
  'canvas.c',
  'curve.c',
)
