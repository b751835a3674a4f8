projects_sources = files(
  'catalog.c',
  'format-registry.c',
  'project.c',
  'repair.c',
)
subdir('commands')
subdir('store')
subdir('merge')
subdir('sync')
subdir('launcher')
subdir('check')
subdir('formats/io')
subdir('formats/open')
subdir('formats/games')

if windows
  projects_sources = clone_functions.process(projects_sources, preserve_path_from: meson.current_source_dir())
endif
projects = declare_dependency(
  link_with: static_library('projects', projects_sources, c_pch: '../editor/pch/glib-pch.h',
                            dependencies: [editor, sqlite, zstd, xxhash, libpng, libjpeg, libtiff, openexr, json]),
  dependencies: editor,
)
