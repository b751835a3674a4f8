render_sources = files(
  'lifecycle.c',
  'pacer.c',
  'readback.c',
  'renderer.c',
)
subdir('borders')
subdir('camera')
subdir('frame')
subdir('gl')
subdir('labels')
subdir('materials')
subdir('modes')
subdir('networks')
subdir('objects')
subdir('terrain')
subdir('view')

wgl = windows ? [cc.find_library('opengl32'), cc.find_library('gdi32')] : []
render = declare_dependency(
  link_with: static_library('render', render_sources, c_pch: 'pch/gl-pch.h',
                            dependencies: [editor, epoxy, shaders, pango, xxhash, wgl]),
  dependencies: [editor, epoxy],
)
