projects_sources += files(
  'colormaps.c',
  'export.c',
  'folder.c',
  'linked-fields.c',
  'new-fields.c',
  'pixels.c',
  'project-ids.c',
  'sync.c',
)
