ui_sources += files(
  'check.c',
  'cli.c',
  'commands.c',
  'compact.c',
  'edit.c',
  'export.c',
  'import.c',
  'info.c',
  'new.c',
)
