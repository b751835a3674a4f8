editor_sources = files(
  'attributes.c',
  'blob.c',
  'census.c',
  'color.c',
  'command.c',
  'commands.c',
  'digest.c',
  'editor.c',
  'error.c',
  'holders.c',
  'job.c',
  'journal.c',
  'layer-reduce.c',
  'layer-write.c',
  'layer.c',
  'look.c',
  'map-write.c',
  'map.c',
  'materials.c',
  'memory.c',
  'order.c',
  'parallel.c',
  'param.c',
  'patch.c',
  'places.c',
  'schema.c',
  'shape.c',
  'shelf.c',
  'table.c',
  'travel.c',
)
subdir('tools')
subdir('generate')
subdir('hex')
subdir('checks')

editor_deps = [gio, cglm, libm]
editor = declare_dependency(
  link_with: static_library('editor', editor_sources, include_directories: root,
                            dependencies: [editor_deps, xxhash]),
  include_directories: root,
  dependencies: editor_deps,
)
