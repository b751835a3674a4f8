render_sources += files(
  'clearings.c',
  'countryside.c',
  'farms.c',
  'marks.c',
  'models.c',
  'objects.c',
  'roads.c',
  'screen-diff.c',
  'sites.c',
  'towns.c',
  'tract.c',
)
